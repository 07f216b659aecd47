//! Points, counted in hundredths so that sums are exact.

use std::fmt;

use serde::{Deserialize, Serialize, Serializer};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(try_from = "f64")]
pub struct Points(u64);

impl Points {
    pub const ZERO: Self = Self(0);
    pub const ONE: Self = Self(100);

    /// Reads `1.5` or `1,5`.
    pub fn parse(text: &str) -> Option<Self> {
        text.trim().replace(',', ".").parse::<f64>().ok()?.try_into().ok()
    }

    /// Such as `1 point` or `2.5 points`.
    pub fn counted(self) -> String {
        format!("{self} {}", if self == Self::ONE { "point" } else { "points" })
    }

    /// As much of `new_whole` as this is of `whole`, rounded down.
    pub fn rescaled(self, whole: Self, new_whole: Self) -> Self {
        Self(self.0.saturating_mul(new_whole.0).checked_div(whole.0).unwrap_or(0))
    }

    /// Rounded down, so that a part is never the whole.
    pub fn percent(self, percent: u32) -> Self {
        Self(self.0 * u64::from(percent) / 100)
    }
}

impl TryFrom<f64> for Points {
    type Error = &'static str;

    fn try_from(number: f64) -> Result<Self, Self::Error> {
        let is_sound = (0.0..=1e6).contains(&number);
        is_sound.then(|| Self((number * 100.0).round() as u64)).ok_or("points are a number from 0 to 1,000,000")
    }
}

impl Serialize for Points {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if self.0.is_multiple_of(100) {
            serializer.serialize_u64(self.0 / 100)
        } else {
            serializer.serialize_f64(self.0 as f64 / 100.0)
        }
    }
}

impl fmt::Display for Points {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        (self.0 as f64 / 100.0).fmt(formatter)
    }
}

impl std::iter::Sum for Points {
    fn sum<I: Iterator<Item = Self>>(points: I) -> Self {
        Self(points.map(|points| points.0).sum())
    }
}
