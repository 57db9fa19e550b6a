//! The words that stand for settings in a trace. Stored traces depend on them.

use embedded_hal::digital::PinState;

use crate::{ColorOrder, ComWiring, Order, Supply, Switch};

pub(super) trait Named: Copy + 'static {
    const ALL: &'static [Self];

    fn name(self) -> &'static str;
}

macro_rules! names {
    ($type:ty: $($variant:ident = $name:literal),+) => {
        impl Named for $type {
            const ALL: &'static [Self] = &[$(Self::$variant),+];

            fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name),+
                }
            }
        }
    };
}

names!(PinState: Low = "low", High = "high");
names!(Order: Ascending = "ascending", Descending = "descending");
names!(ColorOrder: Rgb = "rgb", Bgr = "bgr");
names!(Supply: ChargePump = "pump", External = "external");
names!(ComWiring:
    Sequential = "sequential",
    Alternating = "alternating",
    SequentialSwapped = "sequential-swapped",
    AlternatingSwapped = "alternating-swapped"
);
names!(Switch:
    AlwaysOn = "always-on",
    PinActiveHigh = "pin-active-high",
    PinActiveLow = "pin-active-low",
    Gpio0 = "gpio0",
    Gpio1 = "gpio1"
);
