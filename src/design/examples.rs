//! The designs that the window offers to start from.

use super::Design;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Example {
    pub name: &'static str,
    text: &'static str,
}

impl Example {
    pub fn design(self) -> Design {
        Design::from_ron(self.text).expect("the tests open every example")
    }
}

macro_rules! example {
    ($name:literal, $file:literal) => {
        Example { name: $name, text: include_str!(concat!("../../assets/designs/", $file, ".ron")) }
    };
}

/// Worked examples; the first is what a new user sees.
pub const EXAMPLES: [Example; 5] = [
    example!("Knitting machine", "knitting-machine"),
    example!("Paper machine", "paper-machine"),
    example!("Idler on an arm", "pivot-idler"),
    example!("Contra-rotating shafts", "serpentine"),
    example!("Inclined linear axis", "linear-axis"),
];

/// Layouts for a new design.
pub const TEMPLATES: [Example; 6] = [
    example!("Two pulleys", "two-pulleys"),
    example!("Inside idler", "inside-idler"),
    example!("Back idler", "back-idler"),
    example!("Three shafts", "three-shafts"),
    example!("Omega wrap", "omega-wrap"),
    example!("Linear axis", "linear"),
];
