//! Driver for Solomon Systech OLED controllers.
