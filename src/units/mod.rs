//! Quantities as people read and type them.
//!
//! Every stored value is metric: mm, kW, Nm, N, rpm, m/s, kg, °C, degrees, Hz, N/mm, kg·m².

mod pairs;
mod parse;

pub use pairs::{parse_range, parse_ratio};
pub use parse::{parse, ungrouped};
use serde::{Deserialize, Serialize};

pub const MM_PER_INCH: f64 = 25.4;
pub const N_PER_LBF: f64 = 4.448_221_615_260_5;
const KG_PER_LB: f64 = 0.453_592_37;
const M_PER_FOOT: f64 = 0.3048;
const KG_M2_PER_LB_IN2: f64 = KG_PER_LB * MM_PER_INCH * MM_PER_INCH / 1e6;
/// Mechanical horsepower, 550 ft·lbf/s.
pub const KW_PER_HP: f64 = 550.0 * M_PER_FOOT * N_PER_LBF / 1000.0;
/// kW = Nm · rpm / this
pub const TORQUE_CONSTANT: f64 = 60_000.0 / std::f64::consts::TAU;

pub fn torque_nm(power_kw: f64, speed_rpm: f64) -> f64 {
    TORQUE_CONSTANT * power_kw / speed_rpm
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantity {
    Length,
    Power,
    Torque,
    Force,
    Rpm,
    Velocity,
    Acceleration,
    Mass,
    MassPerMetre,
    Temperature,
    /// The difference of two temperatures.
    TemperatureRise,
    Angle,
    Frequency,
    Percent,
    Hours,
    Seconds,
    Volume,
    /// How far a belt gives under load: a length that is often very small.
    Give,
    Stiffness,
    TorsionalStiffness,
    Inertia,
    /// A small angle.
    Twist,
    /// A factor or a ratio.
    Number,
    /// A whole number, such as teeth.
    Count,
}

/// metric value = (value in this unit − `zero`) · `size`
#[derive(Clone, Copy, Debug)]
struct Unit {
    symbol: &'static str,
    size: f64,
    zero: f64,
    decimals: usize,
}

impl Unit {
    const fn new(symbol: &'static str, size: f64, decimals: usize) -> Self {
        Self { symbol, size, zero: 0.0, decimals }
    }

    fn to_metric(self, value: f64) -> f64 {
        (value - self.zero) * self.size
    }
}

const FAHRENHEIT: Unit = Unit { symbol: "°F", size: 5.0 / 9.0, zero: 32.0, decimals: 0 };

impl Quantity {
    fn unit(self, system: System) -> Unit {
        let (metric, imperial) = match self {
            Self::Length => (Unit::new("mm", 1.0, 2), Some(Unit::new("in", MM_PER_INCH, 3))),
            Self::Power => (Unit::new("kW", 1.0, 2), Some(Unit::new("hp", KW_PER_HP, 2))),
            Self::Torque => {
                (Unit::new("Nm", 1.0, 1), Some(Unit::new("lbf·in", N_PER_LBF * MM_PER_INCH / 1000.0, 0)))
            }
            Self::Force => (Unit::new("N", 1.0, 0), Some(Unit::new("lbf", N_PER_LBF, 0))),
            Self::Rpm => (Unit::new("rpm", 1.0, 0), None),
            Self::Velocity => (Unit::new("m/s", 1.0, 2), Some(Unit::new("ft/min", M_PER_FOOT / 60.0, 0))),
            Self::Acceleration => (Unit::new("m/s²", 1.0, 2), Some(Unit::new("ft/s²", M_PER_FOOT, 2))),
            Self::Mass => (Unit::new("kg", 1.0, 2), Some(Unit::new("lb", KG_PER_LB, 2))),
            Self::MassPerMetre => {
                (Unit::new("kg/m", 1.0, 3), Some(Unit::new("lb/ft", KG_PER_LB / M_PER_FOOT, 3)))
            }
            Self::Temperature => (Unit::new("°C", 1.0, 0), Some(FAHRENHEIT)),
            Self::TemperatureRise => (Unit::new("K", 1.0, 0), Some(Unit::new("°F", FAHRENHEIT.size, 0))),
            Self::Angle => (Unit::new("°", 1.0, 2), None),
            Self::Frequency => (Unit::new("Hz", 1.0, 2), None),
            Self::Percent => (Unit::new("%", 1.0, 1), None),
            Self::Hours => (Unit::new("h", 1.0, 0), None),
            Self::Seconds => (Unit::new("s", 1.0, 2), None),
            Self::Volume => (Unit::new("dm³", 1.0, 2), Some(Unit::new("in³", 0.016_387_064, 0))),
            Self::Give => (Unit::new("mm", 1.0, 2), Some(Unit::new("in", MM_PER_INCH, 3))),
            Self::Stiffness => {
                (Unit::new("N/mm", 1.0, 0), Some(Unit::new("lbf/in", N_PER_LBF / MM_PER_INCH, 0)))
            }
            Self::TorsionalStiffness => (
                Unit::new("Nm/rad", 1.0, 0),
                Some(Unit::new("lbf·in/rad", N_PER_LBF * MM_PER_INCH / 1000.0, 0)),
            ),
            Self::Inertia => (Unit::new("kg·m²", 1.0, 3), Some(Unit::new("lb·in²", KG_M2_PER_LB_IN2, 2))),
            Self::Twist => (Unit::new("°", 1.0, 2), None),
            Self::Number => (Unit::new("", 1.0, 2), None),
            Self::Count => (Unit::new("", 1.0, 0), None),
        };
        imperial.filter(|_| system == System::Imperial).unwrap_or(metric)
    }

    /// Whether values span many decades, so that small ones need more decimals.
    fn keeps_three_digits(self) -> bool {
        use Quantity::*;
        matches!(self, Power | Torque | Force | Rpm | Velocity | Mass | MassPerMetre | Volume)
            || matches!(self, Give | Stiffness | TorsionalStiffness | Inertia | Twist)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum System {
    #[default]
    Metric,
    Imperial,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Decimal {
    #[default]
    Point,
    Comma,
}

/// How numbers are shown. It never changes a stored value.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Style {
    pub system: System,
    pub decimal: Decimal,
}

impl Style {
    pub fn metric(self) -> Self {
        Self { system: System::Metric, ..self }
    }

    pub fn unit(self, quantity: Quantity) -> &'static str {
        quantity.unit(self.system).symbol
    }

    /// A metric value in the unit shown.
    pub fn convert(self, quantity: Quantity, metric: f64) -> f64 {
        let unit = quantity.unit(self.system);
        metric / unit.size + unit.zero
    }

    /// A plain number, with no sign on a zero.
    pub fn fixed(self, value: f64, decimals: usize) -> String {
        let mut text = format!("{value:.decimals$}");
        if text.starts_with('-') && text.bytes().all(|b| matches!(b, b'-' | b'0' | b'.')) {
            text.remove(0);
        }
        if self.decimal == Decimal::Comma { text.replace('.', ",") } else { text }
    }

    /// A plain number to `digits` significant digits, without trailing zeros.
    pub fn significant(self, value: f64, digits: usize) -> String {
        self.trimmed(value, decimals_for(value, digits))
    }

    fn trimmed(self, value: f64, decimals: usize) -> String {
        let text = self.fixed(value, decimals);
        if decimals == 0 { text } else { text.trim_end_matches('0').trim_end_matches(['.', ',']).into() }
    }

    fn decimals(self, quantity: Quantity, shown: f64) -> usize {
        let usual = quantity.unit(self.system).decimals;
        let most = if quantity == Quantity::Inertia { 10 } else { 6 };
        if quantity.keeps_three_digits() { usual.max(decimals_for(shown, 3).min(most)) } else { usual }
    }

    /// A result without its unit: "415.22".
    pub fn value(self, quantity: Quantity, metric: f64) -> String {
        let shown = self.convert(quantity, metric);
        self.fixed(shown, self.decimals(quantity, shown))
    }

    /// As [`Self::value`], without trailing zeros: "1200".
    pub fn brief_value(self, quantity: Quantity, metric: f64) -> String {
        let shown = self.convert(quantity, metric);
        self.trimmed(shown, self.decimals(quantity, shown).max(usize::from(quantity == Quantity::Hours)))
    }

    /// A result with its unit: "415.22 mm".
    pub fn show(self, quantity: Quantity, metric: f64) -> String {
        with_unit(&self.value(quantity, metric), self.unit(quantity))
    }

    /// As [`Self::show`], but rounded down: for a limit that may be typed back.
    pub(crate) fn show_at_most(self, quantity: Quantity, metric: f64) -> String {
        with_unit(&self.value_at_most(quantity, metric), self.unit(quantity))
    }

    /// As [`Self::show`], but rounded up: for a least value that may be typed back.
    pub(crate) fn show_at_least(self, quantity: Quantity, metric: f64) -> String {
        with_unit(&self.value_at_least(quantity, metric), self.unit(quantity))
    }

    /// [`Self::show_at_least`] without the unit.
    pub(crate) fn value_at_least(self, quantity: Quantity, metric: f64) -> String {
        let shown = self.convert(quantity, metric);
        let decimals = self.decimals(quantity, shown);
        let scale = 10_f64.powi(decimals as i32);
        self.fixed((shown * scale - 1e-9).ceil() / scale, decimals)
    }

    /// [`Self::show_at_most`] without the unit.
    pub(crate) fn value_at_most(self, quantity: Quantity, metric: f64) -> String {
        let shown = self.convert(quantity, metric);
        let decimals = self.decimals(quantity, shown);
        let scale = 10_f64.powi(decimals as i32);
        self.fixed((shown * scale + 1e-9).floor() / scale, decimals)
    }

    /// As [`Self::show`], without trailing zeros: "1200 mm".
    pub fn brief(self, quantity: Quantity, metric: f64) -> String {
        with_unit(&self.brief_value(quantity, metric), self.unit(quantity))
    }

    /// The text of an input field.
    pub fn editable(self, quantity: Quantity, metric: f64) -> String {
        let shown = self.convert(quantity, metric);
        let most = match quantity {
            Quantity::Inertia => 12,
            _ if shown.abs() < 1e-3 => 9,
            _ => 4,
        };
        self.trimmed(shown, decimals_for(shown, 5).min(most))
    }

    /// A length that a fit is counted from, such as a bore of 9/16 in, with all its digits.
    pub(crate) fn exact_length(self, mm: f64) -> String {
        self.trimmed(self.convert(Quantity::Length, mm), if self.system == System::Metric { 4 } else { 5 })
    }
}

pub fn with_unit(value: &str, unit: &str) -> String {
    if unit.is_empty() || unit == "°" { format!("{value}{unit}") } else { format!("{value} {unit}") }
}

fn decimals_for(value: f64, digits: usize) -> usize {
    if value.abs() < 1e-9 || !value.is_finite() {
        return 0;
    }
    (digits as f64 - 1.0 - value.abs().log10().floor()).clamp(0.0, 12.0) as usize
}

#[cfg(test)]
mod tests {
    use super::Quantity::*;
    use super::*;

    const IMPERIAL: Style = Style { system: System::Imperial, decimal: Decimal::Point };

    #[test]
    fn results_keep_their_digits_and_lose_the_sign_of_zero() {
        let style = Style::default();
        assert_eq!(style.show(Power, 23.0), "23.00 kW");
        assert_eq!([2.087, 2.3].map(|kw| style.show_at_most(Power, kw)), ["2.08 kW", "2.30 kW"]);
        assert_eq!(style.show(Power, 0.018_42), "0.0184 kW");
        assert_eq!(style.show(Length, -1e-13), "0.00 mm");
        assert_eq!(style.brief(Length, 1200.0), "1200 mm");
        assert_eq!(Style { decimal: Decimal::Comma, ..style }.show(Frequency, 94.321), "94,32 Hz");
    }

    #[test]
    fn imperial_display_follows_the_definitions() {
        assert_eq!(IMPERIAL.show(Length, 38.1), "1.500 in");
        assert_eq!(IMPERIAL.show(Power, 7.457), "10.00 hp");
        assert_eq!(IMPERIAL.show(Temperature, 100.0), "212 °F");
        assert_eq!(IMPERIAL.show(Velocity, 5.08), "1000 ft/min");
        assert_eq!(IMPERIAL.show(Torque, 112.985), "1000 lbf·in");
    }
}
