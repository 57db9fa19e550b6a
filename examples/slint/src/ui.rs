//! The user interface, and the platform that Slint needs where there is no operating system.

use std::{rc::Rc, time::Duration};

use slint::{
    PhysicalSize, PlatformError,
    platform::{
        Platform, WindowAdapter,
        software_renderer::{MinimalSoftwareWindow, RepaintBufferType},
    },
};

slint::slint! {
    export component Battery inherits Window {
        // From 0 to 100.
        in property <int> percent;
        background: black;

        // The case and its tip.
        Rectangle { x: 7px; y: 40px; width: 108px; height: 48px; border-width: 2px; border-color: white; }
        Rectangle { x: 115px; y: 56px; width: 6px; height: 16px; background: white; }
        // The charge.
        Rectangle {
            x: 11px; y: 44px; width: root.percent * 1px; height: 40px;
            background: root.percent < 20 ? #ff0000 : #00ff00;
        }
        // A half-transparent shine.
        Rectangle { x: 11px; y: 48px; width: 100px; height: 4px; background: #ffffff80; }
    }
}

struct Board(Rc<MinimalSoftwareWindow>);

impl Platform for Board {
    fn create_window_adapter(&self) -> Result<Rc<dyn WindowAdapter>, PlatformError> {
        Ok(self.0.clone())
    }

    /// Animations would need the board's timer here.
    fn duration_since_start(&self) -> Duration {
        Duration::ZERO
    }
}

/// Starts Slint with one window of that size. It can be called once.
pub fn start(width: u32, height: u32) -> Rc<MinimalSoftwareWindow> {
    // The panel or the frame keeps the last picture, so Slint need only draw what has changed.
    let window = MinimalSoftwareWindow::new(RepaintBufferType::ReusedBuffer);
    slint::platform::set_platform(Box::new(Board(window.clone()))).expect("Slint is started once");
    window.set_size(PhysicalSize::new(width, height));
    window
}
