//! Gestures, with no display.
