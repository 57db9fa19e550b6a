//! Emulator of Solomon Systech OLED controllers.
