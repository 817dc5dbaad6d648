//! How a report is printed.

use super::page::Paper;
use crate::units::Style;

#[derive(Clone, Debug, PartialEq)]
pub struct Options {
    pub style: Style,
    pub paper: Paper,
    pub date: String,
    pub installation_sheet: bool,
    pub working: bool,
}

pub fn today() -> String {
    jiff::Zoned::now().date().to_string()
}
