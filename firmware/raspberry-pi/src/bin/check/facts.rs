//! The rows of docs/unconfirmed.md that each step settles.

use std::fmt;

use ssd13xx::panel::*;
use ssd13xx_sim::Chip;

use crate::panels::PanelRow;

/// A row's section, some words of its question, and the panels that can settle it.
pub struct Fact(&'static str, &'static str, pub fn(&PanelRow) -> bool);

impl fmt::Display for Fact {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: \"{}\"", self.0, self.1)
    }
}

const SH110X: &str = "SH1106 and SH1107";
const SSD130X: &str = "SSD1306, SSD1309 and SSD1315";

fn is_sh110x(panel: &PanelRow) -> bool {
    matches!(panel.chip(), Chip::Sh1106 | Chip::Sh1107)
}

/// One constant for each step, with one line for each row.
macro_rules! facts {
    ($($name:ident { $($section:expr, $row:literal, $applies:expr;)+ })+) => {
        $(pub const $name: &[Fact] = &[$(Fact($section, $row, $applies)),+];)+
    };
}

facts! {
    PROBE {
        SH110X, "Which status bits real modules give", is_sh110x;
    }
    UPRIGHT {
        SH110X, "The SH1106's drive values", |p| p.chip() == Chip::Sh1106;
        "SSD1305", "Which 128 of its 132 segments", |p| p.chip() == Chip::Ssd1305;
        "SSD1305", "Its drive values", |p| p.chip() == Chip::Ssd1305;
        SSD130X, "The GMD09601's drive values", PanelRow::is::<Gmd09601>;
        SSD130X, "Whether some 64x32 glass", PanelRow::is::<Ssd1306_64x32>;
        SSD130X, "The rows of `Ssd1309_128x56`", PanelRow::is::<Ssd1309_128x56>;
        SSD130X, "The SSD1315's drive values", |p| p.chip() == Chip::Ssd1315;
        "SSD1351", "Which way up the OEL9M1002 is", PanelRow::is::<Oel9m1002>;
        "SSD1353", "The DEP 160128A's drive values", PanelRow::is::<Dep160128A>;
    }
    UPSIDE_DOWN {
        SH110X, "The offset of `Sh1107_64x128`", PanelRow::is::<Sh1107_64x128>;
        "SSD1322", "The first column of `Ssd1322_240x128`", PanelRow::is::<Ssd1322_240x128>;
        "SSD1351", "The OLED C click's offsets", PanelRow::is::<Ssd1351_96x96>;
    }
    GREYS {
        "SSD1351", "Its gamma table", PanelRow::is::<Oel9m1002>;
        "SSD1351", "Whether the three contrasts follow", PanelRow::is::<Oel9m1002>;
        "SSD1353", "The DEP 160128A's drive values", PanelRow::is::<Dep160128A>;
    }
    SCROLLING {
        "SSD1305", "The sideways scroll direction", |p| p.chip() == Chip::Ssd1305;
        "SSD1327", "The scroll direction", |p| p.chip() == Chip::Ssd1327;
        "SSD1331", "The sideways scroll direction", |p| p.chip() == Chip::Ssd1331;
        "SSD1353", "The sideways scroll direction", |p| p.chip() == Chip::Ssd1353;
    }
    NEEDLESS_REPAIR {
        SH110X, "which switches the pump, may be repeated", is_sh110x;
    }
    REPAIR {
        "All controllers", "How to end a command that was interrupted", |_| true;
    }
    ACCELERATOR {
        "SSD1331", "The accelerator's speed", |p| p.chip() == Chip::Ssd1331;
        "SSD1353", "The accelerator's speed", |p| p.chip() == Chip::Ssd1353;
    }
    ACCELERATOR_TURNED {
        "SSD1353", "Whether the accelerator follows mirroring", |p| p.chip() == Chip::Ssd1353;
    }
}
