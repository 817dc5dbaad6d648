//! What makes a design impossible to calculate, and where in its file that stands.

use std::fmt;

use super::limits::{
    LEAST_BEARING_GAP_MM, Limit, MAX_ALTERNATIVES, MAX_BEARINGS, MAX_FURTHER_DUTIES, MAX_OBSTACLES,
    MAX_TEXT_CHARS, MAX_WHEELS,
};
use super::stages::StageFlaw;
use crate::catalog::{Catalog, IecMotor, Motors};
use crate::geometry::MAX_CORNERS;
use crate::units::{Style, with_unit};

/// The first thing wrong with a design.
#[derive(Clone, Debug, PartialEq)]
pub struct Problem {
    /// The way from the top of the file to the value.
    pub keys: Vec<Key>,
    pub flaw: Flaw,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    Field(&'static str),
    /// A wheel in the list, counted from 0.
    Pulley(usize),
    /// A further duty, counted from 0.
    Duty(usize),
    /// An alternative, counted from 0.
    Alternative(usize),
    /// One of a wheel's bearings, counted from 0.
    Bearing(usize),
    /// An obstacle, counted from 0.
    Obstacle(usize),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Flaw {
    /// `name` is the field's, or what a value without one stands for.
    OutOfRange {
        name: &'static str,
        value: f64,
        limit: Limit,
    },
    Descending {
        name: &'static str,
    },
    WheelCount(usize),
    NoDriver,
    AxisDrivers(usize),
    AxisDuties,
    DutyCount(usize),
    AlternativeCount(usize),
    NestedAlternatives,
    /// A pulley has a field that is for another role.
    OnlyFor {
        name: &'static str,
        role: &'static str,
    },
    NoDriven,
    SmoothDriver,
    SpanOfMovingMotor,
    BrakeNotOnDriven,
    NoSuchSpan {
        name: &'static str,
        count: usize,
    },
    NoSuchPulley {
        pulley: usize,
        count: usize,
    },
    PowerOrTorque,
    MassOrTorque,
    LongText,
    BearingCount(usize),
    SizeOrRating,
    UnknownBearing(String),
    BearingsInOnePlace,
    /// The further duties' shares of time, added up.
    TimeShares(f64),
    UnknownBush(String),
    SpringWithoutTakeUp,
    FitWithTakeUp,
    ColdOverHot,
    ObstacleCount(usize),
    CornerCount(usize),
    FewCorners,
    /// Those that leave these corners, counted from 0.
    SidesCross([usize; 2]),
    SeveralMotors,
    UnknownIecMotor(IecMotor),
    UnknownFlange,
    CounterweightWithoutMass,
    Stage(StageFlaw),
    UnknownProduct {
        id: String,
        nearest: Vec<String>,
    },
    /// The id names a profile that the catalogue lacks.
    LackingProfile {
        id: String,
        profile: String,
    },
    /// The first of the catalogue's complaints about it.
    OwnProduct(String),
}

impl Flaw {
    pub(super) fn at(self, field: &'static str) -> Problem {
        Problem { keys: vec![Key::Field(field)], flaw: self }
    }
}

impl Problem {
    pub(super) fn within(mut self, key: Key) -> Self {
        self.keys.insert(0, key);
        self
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut keys = &self.keys[..];
        if let [_, Key::Alternative(index), within @ ..] = keys {
            write!(f, "alternative {}: ", index + 1)?;
            keys = within.get(1..).unwrap_or_default();
        }
        if let [Key::Field("next_stage"), within @ ..] = keys
            && !within.is_empty()
        {
            f.write_str("stage 2: ")?;
            keys = within;
        }
        match *keys {
            [_, Key::Pulley(index), _, Key::Bearing(bearing), ..] => {
                write!(f, "pulley {}, bearing {}: ", index + 1, bearing + 1)?
            }
            [_, Key::Pulley(index), ..] => write!(f, "pulley {}: ", index + 1)?,
            [_, Key::Duty(index), ..] => write!(f, "further duty {}: ", index + 1)?,
            [_, Key::Obstacle(index), ..] => write!(f, "obstacle {}: ", index + 1)?,
            [Key::Field("enclosure"), ..] => f.write_str("enclosure: ")?,
            [Key::Field(part @ "take_up"), _] => write!(f, "{part}: ")?,
            _ => {}
        }
        match &self.flaw {
            Flaw::OutOfRange { name, value, limit } => {
                let value = if value.abs() > 1e15 { format!("{value:e}") } else { value.to_string() };
                let max = with_unit(&limit.max.to_string(), Style::default().unit(limit.quantity));
                write!(f, "{name} is {value}; it must be from {} to {max}", limit.min)
            }
            Flaw::Descending { name } => write!(f, "{name} must give the smaller value first"),
            Flaw::WheelCount(count) => {
                write!(f, "a drive needs from 2 to {MAX_WHEELS} pulleys; this one has {count}")
            }
            Flaw::NoDriver => f.write_str("a drive needs a Driver"),
            Flaw::AxisDrivers(count) => write!(f, "a linear axis has one Driver; this one has {count}"),
            Flaw::AxisDuties => f.write_str("further_duties are for rotary drives"),
            Flaw::AlternativeCount(count) => {
                write!(f, "the maximum is {MAX_ALTERNATIVES} alternatives; this design has {count}")
            }
            Flaw::NestedAlternatives => f.write_str("an alternative cannot have alternatives of its own"),
            Flaw::OnlyFor { name, role } => write!(f, "{name} is only for {role}"),
            Flaw::DutyCount(count) => {
                write!(f, "the maximum is {MAX_FURTHER_DUTIES} further duties; this design has {count}")
            }
            Flaw::NoDriven => f.write_str("a drive with a load needs a Driven pulley"),
            Flaw::SmoothDriver => f.write_str("a Driver must be Toothed"),
            Flaw::BrakeNotOnDriven => {
                f.write_str("has_brake is only for a driven pulley; if no pulley has it, the brake is on the driver")
            }
            Flaw::SpanOfMovingMotor => {
                f.write_str("carriage_on_span is only for a belt loop, not for a moving motor")
            }
            Flaw::NoSuchSpan { name, count } => write!(f, "{name} must be a span from 1 to {count}"),
            Flaw::NoSuchPulley { pulley, count } => {
                write!(f, "take_up names pulley {pulley}, but the pulleys count from 1 to {count}")
            }
            Flaw::PowerOrTorque => f.write_str("the duty needs either power_kw or torque_nm"),
            Flaw::MassOrTorque => f.write_str("the duty needs mass_kg with acceleration_m_s2, or torque_nm"),
            Flaw::LongText => write!(f, "a text can have up to {MAX_TEXT_CHARS} characters"),
            Flaw::BearingCount(count) => write!(f, "bearings can have up to {MAX_BEARINGS} entries; it has {count}"),
            Flaw::SizeOrRating => f.write_str("a bearing needs either size or rating_n"),
            Flaw::UnknownBearing(size) => write!(
                f,
                "size “{size}” is not in the catalogue, which has {}. For another ball bearing, give its dynamic load \
                 rating as rating_n",
                crate::catalog::Bearings::RANGES
            ),
            Flaw::BearingsInOnePlace => write!(
                f,
                "at_mm puts both bearings in one place; they must be at least {LEAST_BEARING_GAP_MM} mm apart"
            ),
            Flaw::TimeShares(pct) => {
                write!(f, "time_pct adds up to {} %; the maximum is 100 %", (pct * 1e6).round() / 1e6)
            }
            Flaw::SpringWithoutTakeUp => f.write_str(
                "tension is Spring, but this drive has no take-up for a spring to push; give it a take_up, or choose another tension",
            ),
            Flaw::FitWithTakeUp => f.write_str(
                "tension is Fit, which is for an endless belt on fixed centres, but this belt can be tensioned; choose another tension, or an endless belt with take_up Fixed",
            ),
            Flaw::UnknownBush(size) => {
                let sizes: Vec<&str> = Catalog::built_in().bushes.iter().map(|bush| bush.id.as_str()).collect();
                write!(f, "taper_bush “{size}” is not in the catalogue; the sizes are {}", sizes.join(", "))
            }
            Flaw::ObstacleCount(count) => write!(f, "the maximum is {MAX_OBSTACLES} obstacles; this design has {count}"),
            Flaw::CornerCount(count) => write!(f, "the obstacles and the enclosure can have up to {MAX_CORNERS} corners in total; they have {count}"),
            Flaw::FewCorners => f.write_str("a polygon needs at least three different corners"),
            Flaw::SidesCross([a, b]) => write!(f, "the polygon crosses or touches itself, at the sides from corners {} and {}", a + 1, b + 1),
            Flaw::ColdOverHot => f.write_str("least_k must not be greater than most_k"),
            Flaw::SeveralMotors => f.write_str("give only one of iec_motor, flange_motor and nema_motor_hp"),
            Flaw::UnknownIecMotor(IecMotor { power_kw, poles }) => {
                match Motors::built_in().iec_series().find(|series| series.poles == *poles) {
                    Some(series) => {
                        let sizes: Vec<String> =
                            series.sizes.iter().map(|size| size.power.to_string()).collect();
                        write!(f, "iec_motor has power_kw {power_kw}; the sizes are {}", sizes.join(", "))
                    }
                    None => {
                        write!(f, "iec_motor has {poles} poles; the catalogue has motors with 2, 4 and 6")
                    }
                }
            }
            Flaw::UnknownFlange => {
                let flanges = Motors::built_in().flanges.iter();
                let sizes: Vec<String> = flanges.map(|size| format!("{:?}", size.motor)).collect();
                write!(f, "flange_motor must be one of {}", sizes.join(", "))
            }
            Flaw::Stage(flaw) => flaw.fmt(f),
            Flaw::CounterweightWithoutMass => f.write_str("counterweight_kg needs the load's mass_kg"),
            Flaw::UnknownProduct { id, nearest } if nearest.is_empty() => {
                write!(
                    f,
                    "there is no product “{id}”, nor one like it; `pitchline-cli catalog` lists the ids"
                )
            }
            Flaw::UnknownProduct { id, nearest } => {
                write!(f, "there is no product “{id}”; the nearest ids are {}", nearest.join(", "))
            }
            Flaw::LackingProfile { id, profile } => write!(
                f,
                "there is no product “{id}”: the catalogue has no {profile} belt, so add yours as an own belt"
            ),
            Flaw::OwnProduct(complaint) => write!(f, "own_product: {complaint}"),
        }
    }
}
