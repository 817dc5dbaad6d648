//! Whether a design's values can be calculated with at all.

use super::limits::{self, Limit, MAX_TEXT_CHARS, MAX_WHEELS};
use super::{Design, Duty, Linear, Pulley, Role, TakeUp, Wheel};
use crate::units::{Style, with_unit};

/// The first thing wrong with a design.
#[derive(Clone, Debug, PartialEq)]
pub struct Problem {
    /// The field's name in the file.
    pub field: &'static str,
    /// The pulley that it belongs to, counted from 0.
    pub pulley: Option<usize>,
    pub message: String,
}

impl Problem {
    pub(super) fn new(field: &'static str, message: impl Into<String>) -> Self {
        Self { field, pulley: None, message: message.into() }
    }
}

type Checked = Result<(), Problem>;

fn require(holds: bool, field: &'static str, message: &str) -> Checked {
    if holds { Ok(()) } else { Err(Problem::new(field, message)) }
}

fn within(fields: &[(&'static str, Option<f64>, Limit)]) -> Checked {
    for &(field, value, limit) in fields {
        if let Some(value) = value.filter(|&value| !limit.holds(value)) {
            let value = if value.abs() > 1e15 { format!("{value:e}") } else { value.to_string() };
            let max = with_unit(&limit.max.to_string(), Style::default().unit(limit.quantity));
            return Err(Problem::new(
                field,
                format!("{field} is {value}; it must be from {} to {max}", limit.min),
            ));
        }
    }
    Ok(())
}

impl Design {
    pub(crate) fn validate(&self) -> Checked {
        self.validate_pulleys()?;
        match &self.duty {
            Duty::Rotary(rotary) => {
                let one_given = rotary.power_kw.is_some() != rotary.torque_nm.is_some();
                require(one_given, "Rotary", "the duty needs either power_kw or torque_nm")?;
                require(self.first(Role::Driven).is_some(), "pulleys", "a drive needs a Driven pulley")?;
                within(&[
                    ("power_kw", rotary.power_kw, limits::POWER),
                    ("torque_nm", rotary.torque_nm, limits::TORQUE),
                    ("speed_rpm", Some(rotary.speed_rpm), limits::RPM),
                ])?;
            }
            Duty::Linear(linear) => validate_linear(linear)?,
        }
        let (service, target, entered) = (&self.service, &self.target, self.belt.entered_rating.as_ref());
        within(&[
            ("width_mm", self.belt.width_mm, limits::WIDTH),
            ("teeth", self.belt.teeth.map(f64::from), limits::BELT_TEETH),
            ("power_kw", entered.map(|entered| entered.power_kw), limits::POWER),
            ("width_mm", entered.map(|entered| entered.width_mm), limits::WIDTH),
            ("speed_rpm", entered.map(|entered| entered.speed_rpm), limits::RPM),
            ("hours_per_day", Some(service.hours_per_day), limits::HOURS),
            ("starting_torque_nm", service.starting_torque_nm, limits::TORQUE),
            ("braking_torque_nm", service.braking_torque_nm, limits::TORQUE),
            ("c2", service.c2, limits::SERVICE_FACTOR),
            ("ambient_c", service.ambient_c, limits::TEMPERATURE),
            ("speed_rpm", target.speed_rpm, limits::RPM),
            ("tolerance_pct", target.tolerance_pct, limits::TOLERANCE),
            ("max_diameter_mm", target.max_diameter_mm, limits::SPAN),
            ("max_width_mm", target.max_width_mm, limits::SPAN),
            ("max_shaft_load_n", target.max_shaft_load_n, limits::FORCE),
        ])?;
        for (field, range, limit) in
            [("centre_mm", target.centre_mm, limits::DISTANCE), ("slot_mm", self.slot_mm, limits::COORDINATE)]
        {
            let Some((least, most)) = range else { continue };
            within(&[(field, Some(least), limit), (field, Some(most), limit)])?;
            require(least <= most, field, &format!("{field} must give the smaller value first"))?;
        }
        self.validate_take_up()?;
        let title = &self.title;
        let texts = [
            &title.project,
            &title.drawing,
            &title.drive,
            &title.calculation,
            &title.sender,
            &title.recipient,
        ];
        let mut texts =
            texts.into_iter().chain([&title.notes]).chain(self.pulleys.iter().map(|pulley| &pulley.name));
        require(
            texts.all(|text| text.chars().count() <= MAX_TEXT_CHARS),
            "title",
            "a text may have 20,000 characters",
        )
    }

    fn validate_pulleys(&self) -> Checked {
        let count = self.pulleys.len();
        let message = format!("a drive needs from 2 to {MAX_WHEELS} pulleys; this one has {count}");
        require((2..=MAX_WHEELS).contains(&count), "pulleys", &message)?;
        let message = format!("measure_on_span must be a span from 1 to {count}");
        require(
            self.measure_on_span.is_none_or(|span| (1..=count).contains(&span)),
            "measure_on_span",
            &message,
        )?;
        let drivers = self.pulleys.iter().filter(|pulley| pulley.role == Role::Driver).count();
        require(drivers == 1, "pulleys", &format!("a drive needs one Driver; this one has {drivers}"))?;
        self.pulleys.iter().enumerate().try_for_each(|(index, pulley)| {
            validate_pulley(pulley, self.is_loaded(index)).map_err(|problem| Problem {
                pulley: Some(index),
                message: format!("pulley {}: {}", index + 1, problem.message),
                ..problem
            })
        })
    }

    fn validate_take_up(&self) -> Checked {
        let (pulley, values) = match self.take_up {
            Some(TakeUp::Slide { pulley, angle_deg }) => {
                (pulley, vec![("angle_deg", Some(angle_deg), limits::ANGLE)])
            }
            Some(TakeUp::Pivot { pulley, x_mm, y_mm }) => (
                pulley,
                vec![("x_mm", Some(x_mm), limits::COORDINATE), ("y_mm", Some(y_mm), limits::COORDINATE)],
            ),
            Some(TakeUp::Fixed) | None => return Ok(()),
        };
        let count = self.pulleys.len();
        let message = format!("take_up names pulley {pulley}, but the pulleys count from 1 to {count}");
        require((1..=count).contains(&pulley), "take_up", &message)?;
        within(&values).map_err(|problem| Problem::new("take_up", format!("take_up: {}", problem.message)))
    }
}

fn validate_pulley(pulley: &Pulley, loaded: bool) -> Checked {
    let size = match pulley.wheel {
        Wheel::Toothed(teeth) => ("the number of teeth", Some(teeth.into()), limits::PULLEY_TEETH),
        Wheel::Flat(diameter) => ("the diameter", Some(diameter), limits::DIAMETER),
    };
    within(&[
        size,
        ("x_mm", Some(pulley.x_mm), limits::COORDINATE),
        ("y_mm", Some(pulley.y_mm), limits::COORDINATE),
        ("share", pulley.share, limits::SHARE),
        ("bore_mm", pulley.bore_mm, limits::DIAMETER),
    ])?;
    require(!loaded || pulley.wheel.teeth().is_some(), "wheel", "a wheel that carries power must be Toothed")
}

fn validate_linear(linear: &Linear) -> Checked {
    let moves_a_mass = linear.mass_kg.is_some() && linear.acceleration_m_s2.is_some();
    let complete = moves_a_mass || (linear.torque_nm.is_some() && linear.mass_kg.is_none());
    require(complete, "Linear", "the duty needs mass_kg with acceleration_m_s2, or torque_nm")?;
    within(&[
        ("mass_kg", linear.mass_kg, limits::MASS),
        ("acceleration_m_s2", linear.acceleration_m_s2, limits::ACCELERATION),
        ("deceleration_m_s2", linear.deceleration_m_s2, limits::ACCELERATION),
        ("speed_m_s", Some(linear.speed_m_s), limits::VELOCITY),
        ("friction", Some(linear.friction), limits::FRICTION),
        ("incline_deg", Some(linear.incline_deg), limits::INCLINE),
        ("travel_mm", linear.travel_mm, limits::SPAN),
        ("switching_allowance", Some(linear.switching_allowance), limits::ALLOWANCE),
        ("measuring_span_mm", linear.measuring_span_mm, limits::SPAN),
        ("torque_nm", linear.torque_nm, limits::TORQUE),
        ("carriage_mm", linear.carriage_mm, limits::DISTANCE),
        ("clamp_teeth", linear.clamp_teeth.map(f64::from), limits::CLAMP_TEETH),
    ])
}
