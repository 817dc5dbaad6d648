//! Motors and bearings in words, and the findings about them.

use super::loads::Teller;
use crate::catalog::{FlangeMotor, MotorSeries, MotorSize, MotorStandard, Motors, RadialLimit};
use crate::design::{Bearing, Start, StatedMotor, TensionChoice};
use crate::solver::{BearingMisfit, MotorLoad};
use crate::units::{Quantity, Style};

/// Fatigue is not what ends a life longer than this, so no figure is given for it.
const LONGEST_LIFE_H: f64 = 1e6;

impl StatedMotor {
    /// "IEC 7.5 kW, 4 poles, frame 132M"
    pub fn words(self, style: Style) -> String {
        let (motors, number) = (Motors::built_in(), |value| style.editable(Quantity::Number, value));
        match self {
            Self::Iec(motor) => {
                let frame = motors.iec(motor).and_then(|(_, size)| size.frame.as_ref());
                let frame = frame.map_or(String::new(), |frame| format!(", frame {frame}"));
                format!("IEC {} kW, {} poles{frame}", number(motor.power_kw), motor.poles)
            }
            Self::Nema { hp } => format!("NEMA {} hp", number(hp)),
            Self::Flange(FlangeMotor::Servo(mm)) => format!("Servo, {mm} mm flange"),
            Self::Flange(motor @ FlangeMotor::Stepper(mm)) => {
                let nema = motors.flange(motor).and_then(|size| size.nema_size);
                format!(
                    "Stepper, {mm} mm flange{}",
                    nema.map_or(String::new(), |size| format!(" (NEMA {size})"))
                )
            }
        }
    }
}

impl MotorSeries {
    /// A size's power and shaft, in the units of its standard.
    pub fn as_printed(&self, size: &MotorSize, style: Style) -> (String, Option<String>) {
        let (power, length) = if self.standard == MotorStandard::Nema { ("hp", "in") } else { ("kW", "mm") };
        let number = |value, unit| format!("{} {unit}", style.editable(Quantity::Number, value));
        (number(size.power, power), size.shaft.map(|shaft| number(shaft, length)))
    }

    /// "7.5 kW, frame 132M"
    pub fn size_words(&self, size: &MotorSize, style: Style) -> String {
        let frame = size.frame.as_ref().map_or(String::new(), |frame| format!(", frame {frame}"));
        self.as_printed(size, style).0 + &frame
    }
}

impl RadialLimit {
    /// "1910 to 2000 N"
    pub fn words(self, style: Style) -> String {
        let Self(least_n, most_n) = self;
        let most = style.show(Quantity::Force, most_n);
        if least_n < most_n { format!("{} to {most}", style.value(Quantity::Force, least_n)) } else { most }
    }
}

impl Bearing {
    /// "6208", or "C = 29100 N"
    pub(crate) fn words(&self, style: Style) -> String {
        match (&self.size, self.rating_n) {
            (Some(size), _) => size.trim().to_uppercase(),
            (None, rating_n) => format!("C = {}", style.brief(Quantity::Force, rating_n.unwrap_or_default())),
        }
    }
}

/// "Direct on line: 2.5 times the rated torque is assumed"
pub fn start_words(start: Start, style: Style) -> String {
    format!("{}: {} times the rated torque is assumed", start.words(), style.fixed(start.torque_ratio(), 1))
}

/// A life without its unit, rounded down to three digits.
pub fn life_value(life_h: f64) -> String {
    if life_h > LONGEST_LIFE_H {
        return "> 1 million".into();
    }
    let step = 10_f64.powf((life_h.log10().floor() - 2.0).max(0.0));
    format!("{:.0}", (life_h / step).floor() * step)
}

impl Teller<'_> {
    /// "bearing 1 (6208) of pulley 2"
    pub fn bearing_name(self, wheel: usize, index: usize) -> String {
        let (bearings, wheel) = (&self.design.pulleys[wheel].bearings, self.design.wheel_called(wheel));
        let which = if bearings.len() > 1 { format!("bearing {}", index + 1) } else { "the bearing".into() };
        format!("{which} ({}) of {wheel}", bearings[index].words(self.style))
    }

    pub fn motor_bearing(self, wheel: usize, MotorLoad { motor, load_n, limit }: MotorLoad) -> String {
        let cure = match self.design.axis() {
            Some(_) => "Use a lower tension or a larger motor, or give the pulley its own bearings",
            None if self.design.tension == TensionChoice::Taut
                && self.design.starting_torque_nm().is_some() =>
            {
                "The start requires this high tension. Start more softly, use larger pulleys, or give \
                 the pulley its own bearings"
            }
            None => "Use larger pulleys or a lower tension, or give the pulley its own bearings",
        };
        format!(
            "The belt pulls on the motor's shaft at {} with {}. Makers allow {} for this size ({}). {cure}. If your \
             motor's data sheet allows more, type that as the load limit.",
            self.design.wheel_called(wheel),
            self.style.show(Quantity::Force, load_n),
            limit.words(self.style),
            motor.words(self.style)
        )
    }

    pub fn bearing_life(
        self,
        wheel: usize,
        bearing: usize,
        life_h: f64,
        least_h: f64,
        is_target: bool,
    ) -> String {
        format!(
            "{} lasts {} h, less than {} {}. Use a larger bearing or larger pulleys, or move the bearing \
             closer to the belt.",
            self.bearing_name(wheel, bearing),
            life_value(life_h),
            if is_target { "the target of" } else { "the usual" },
            self.style.brief(Quantity::Hours, least_h)
        )
    }

    pub fn bearing_misfit(self, wheel: usize, bearing: usize, misfit: BearingMisfit) -> String {
        let (name, mm) = (self.bearing_name(wheel, bearing), |mm| self.style.brief(Quantity::Length, mm));
        match misfit {
            BearingMisfit::InPulley => {
                format!("{name} overlaps the pulley or its hub. Move the bearing.")
            }
            BearingMisfit::Overlaps { width_mm } => {
                format!(
                    "{name} overlaps the other bearing. Their centres must be at least {} apart.",
                    mm(width_mm)
                )
            }
            BearingMisfit::SmallBore { bore_mm, shaft_mm } => format!(
                "{name} has a bore of {}, and the shaft is {} at the pulley. The shaft needs a step.",
                mm(bore_mm),
                mm(shaft_mm)
            ),
        }
    }

    pub fn hanging_load(self, weight_n: f64) -> String {
        let force = self.style.show(Quantity::Force, weight_n);
        let duty = self.design.axis();
        let power_fails = if duty.is_some_and(|duty| duty.is_overbalanced()) {
            format!(
                "the counterweight pulls the load up with {force}. (In the results, “up” means that the \
                 counterweight moves up.)"
            )
        } else {
            format!("the load runs down, pulled by {force}.")
        };
        format!(
            "No brake is entered. If the power fails, {power_fails} A brake on the motor prevents that, but not a fall \
             when the belt breaks or jumps. If people can be under the load, fit a safety catch to the carriage."
        )
    }
}
