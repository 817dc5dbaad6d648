//! Whether a design's values can be calculated with at all.

use super::limits::{
    self, LEAST_BEARING_GAP_MM, Limit, MAX_ALTERNATIVES, MAX_BEARINGS, MAX_FURTHER_DUTIES, MAX_TEXT_CHARS,
    MAX_WHEELS,
};
use super::problem::{Flaw, Key, Problem};
use super::{
    Alternative, Bearing, Belt, Design, Duty, Footprint, Frame, FurtherDuty, Linear, Pulley, Role, Rotary,
    Service, TakeUp, Target, TensionChoice, Title, Warming, Wheel,
};
use crate::catalog::{Catalog, Motors};
use crate::geometry::{MAX_CORNERS, Point};

type Checked = Result<(), Problem>;

fn require(holds: bool, field: &'static str, flaw: Flaw) -> Checked {
    if holds { Ok(()) } else { Err(flaw.at(field)) }
}

fn in_range(fields: &[(&'static str, Option<f64>, Limit)]) -> Checked {
    fields.iter().try_for_each(|&(name, value, limit)| match value {
        Some(value) if !limit.holds(value) => Err(Flaw::OutOfRange { name, value, limit }.at(name)),
        _ => Ok(()),
    })
}

fn ascends(name: &'static str, range: Option<(f64, f64)>, limit: Limit) -> Checked {
    let Some((least, most)) = range else { return Ok(()) };
    in_range(&[(name, Some(least), limit), (name, Some(most), limit)])?;
    require(least <= most, name, Flaw::Descending { name })
}

fn short(field: &'static str, text: &str) -> Checked {
    require(text.chars().count() <= MAX_TEXT_CHARS, field, Flaw::LongText)
}

/// Places a part's problem in the field that holds the part.
fn under(field: &'static str, checked: Checked) -> Checked {
    checked.map_err(|problem| problem.within(Key::Field(field)))
}

impl Design {
    pub(crate) fn validate(&self) -> Checked {
        self.validate_pulleys()?;
        self.validate_duties()?;
        under("belt", belt(&self.belt))?;
        under("service", service(&self.service))?;
        under("target", target(&self.target))?;
        ascends("slot_mm", self.slot_mm, limits::COORDINATE)?;
        self.validate_take_up()?;
        self.validate_tension()?;
        self.validate_barriers()?;
        in_range(&[("plane_mm", self.plane_mm(), limits::ALONG_SHAFT)]).map_err(Problem::in_next_stage)?;
        self.validate_next_stage()?;
        under("title", title(&self.title))?;
        let count = self.alternatives.len();
        require(count <= MAX_ALTERNATIVES, "alternatives", Flaw::AlternativeCount(count))?;
        let each =
            |(index, other)| alternative(other).map_err(|problem| problem.within(Key::Alternative(index)));
        under("alternatives", self.alternatives.iter().enumerate().try_for_each(each))
    }

    fn validate_duties(&self) -> Checked {
        match &self.duty {
            Duty::Unknown => {}
            Duty::Rotary(duty) => {
                under("duty", rotary(duty))?;
                require(!duty.has_load() || self.first(Role::Driven).is_some(), "pulleys", Flaw::NoDriven)?;
            }
            Duty::Linear(duty) => {
                under("duty", linear(duty))?;
                under("duty", carriage_span(duty, self.pulleys.len()))?;
                let drivers = self.with_role(Role::Driver).count();
                require(drivers == 1, "pulleys", Flaw::AxisDrivers(drivers))?;
                require(self.further_duties.is_empty(), "further_duties", Flaw::AxisDuties)?;
            }
        }
        let count = self.further_duties.len();
        require(count <= MAX_FURTHER_DUTIES, "further_duties", Flaw::DutyCount(count))?;
        let each = |(index, duty)| further_duty(duty).map_err(|problem| problem.within(Key::Duty(index)));
        under("further_duties", self.further_duties.iter().enumerate().try_for_each(each))?;
        let time_pct: f64 = self.further_duties.iter().filter_map(|duty| duty.time_pct).sum();
        require(time_pct <= 100.0 + 1e-9, "further_duties", Flaw::TimeShares(time_pct))
    }

    fn validate_pulleys(&self) -> Checked {
        let count = self.pulleys.len();
        require((2..=MAX_WHEELS).contains(&count), "pulleys", Flaw::WheelCount(count))?;
        let is_span = self.measure_on_span.is_none_or(|span| (1..=count).contains(&span));
        require(is_span, "measure_on_span", Flaw::NoSuchSpan { name: "measure_on_span", count })?;
        require(self.first(Role::Driver).is_some(), "pulleys", Flaw::NoDriver)?;
        let each = |(index, wheel)| pulley(wheel).map_err(|problem| problem.within(Key::Pulley(index)));
        under("pulleys", self.pulleys.iter().enumerate().try_for_each(each))
    }

    fn validate_tension(&self) -> Checked {
        if let TensionChoice::Force(force_n) | TensionChoice::Spring(force_n) = self.tension {
            in_range(&[("tension", Some(force_n), limits::FORCE)])?;
        }
        match self.tension {
            TensionChoice::Spring(_) => {
                require(self.can_take_spring(), "tension", Flaw::SpringWithoutTakeUp)?
            }
            TensionChoice::Fit => require(self.has_fixed_centres(), "tension", Flaw::FitWithTakeUp)?,
            _ => {}
        }
        in_range(&[("centre_tolerance_mm", self.centre_tolerance_mm, limits::CENTRE_TOLERANCE)])?;
        under("warming", self.warming.as_ref().map_or(Ok(()), warming))
    }

    fn validate_barriers(&self) -> Checked {
        let count = self.obstacles.len();
        require(count <= limits::MAX_OBSTACLES, "obstacles", Flaw::ObstacleCount(count))?;
        let corners = self.barriers().map(|(_, shape)| shape.corner_count()).sum();
        require(
            corners <= MAX_CORNERS,
            if count > 0 { "obstacles" } else { "enclosure" },
            Flaw::CornerCount(corners),
        )?;
        let each = |(index, shape)| footprint(shape).map_err(|problem| problem.within(Key::Obstacle(index)));
        under("obstacles", self.obstacles.iter().enumerate().try_for_each(each))?;
        under("enclosure", self.enclosure.as_ref().map_or(Ok(()), footprint))?;
        in_range(&[("clearance_mm", self.clearance_mm, limits::DISTANCE)])
    }

    fn validate_take_up(&self) -> Checked {
        let (pulley, values) = match self.take_up {
            Some(TakeUp::Slide { pulley, angle_deg }) => {
                (pulley, in_range(&[("angle_deg", Some(angle_deg), limits::ANGLE)]))
            }
            Some(TakeUp::Pivot { pulley, x_mm, y_mm }) => (
                pulley,
                in_range(&[
                    ("x_mm", Some(x_mm), limits::COORDINATE),
                    ("y_mm", Some(y_mm), limits::COORDINATE),
                ]),
            ),
            Some(TakeUp::Fixed) | None => return Ok(()),
        };
        let count = self.pulleys.len();
        require((1..=count).contains(&pulley), "take_up", Flaw::NoSuchPulley { pulley, count })?;
        under("take_up", values)
    }
}

fn footprint(shape: &Footprint) -> Checked {
    let place = |at: Point| {
        in_range(&[("x_mm", Some(at.x), limits::COORDINATE), ("y_mm", Some(at.y), limits::COORDINATE)])
    };
    match *shape {
        Footprint::Circle { diameter_mm, .. } => {
            in_range(&[("diameter_mm", Some(diameter_mm), limits::FOOTPRINT)])?
        }
        Footprint::Rectangle { width_mm, height_mm, .. } => in_range(&[
            ("width_mm", Some(width_mm), limits::FOOTPRINT),
            ("height_mm", Some(height_mm), limits::FOOTPRINT),
        ])?,
        Footprint::Polygon(ref polygon) => {
            polygon.corners().iter().copied().try_for_each(place)?;
            let flaw = if polygon.corners().len() < 3 {
                Some(Flaw::FewCorners)
            } else {
                polygon.crossing().map(Flaw::SidesCross)
            };
            flaw.map_or(Ok(()), |flaw| Err(Problem { keys: Vec::new(), flaw }))?
        }
    }
    place(shape.centre())
}

fn make(pulley: &Pulley) -> Checked {
    in_range(&[("face_mm", pulley.face_mm, limits::WIDTH)])?;
    let hub = pulley.hub.unwrap_or_default();
    under(
        "hub",
        in_range(&[
            ("diameter_mm", hub.diameter_mm, limits::DIAMETER),
            ("length_mm", hub.length_mm, limits::HUB_LENGTH),
            ("set_screws", hub.set_screws.map(f64::from), limits::SET_SCREWS),
        ]),
    )?;
    let Some(size) = &pulley.taper_bush else { return Ok(()) };
    require(
        Catalog::built_in().bush(size).is_some(),
        "taper_bush",
        Flaw::UnknownBush(size.chars().take(20).collect()),
    )
}

fn warming(warming: &Warming) -> Checked {
    let typed = if let Frame::Expansion(per_million_k) = warming.frame { Some(per_million_k) } else { None };
    in_range(&[
        ("frame", typed, limits::EXPANSION),
        ("least_k", Some(warming.least_k), limits::TEMPERATURE_RISE),
        ("most_k", Some(warming.most_k), limits::TEMPERATURE_RISE),
        ("tensioned_at_c", warming.tensioned_at_c, limits::TEMPERATURE),
    ])?;
    require(warming.least_k <= warming.most_k, "least_k", Flaw::ColdOverHot)
}

fn alternative(Alternative { name, design }: &Alternative) -> Checked {
    short("name", name)?;
    under("design", require(design.alternatives.is_empty(), "alternatives", Flaw::NestedAlternatives))?;
    under("design", design.validate())
}

fn pulley(pulley: &Pulley) -> Checked {
    let (name, value, limit) = match pulley.wheel {
        Wheel::Toothed(teeth) => ("the number of teeth", teeth.into(), limits::PULLEY_TEETH),
        Wheel::Flat(diameter) => ("the diameter", diameter, limits::DIAMETER),
    };
    require(limit.holds(value), "wheel", Flaw::OutOfRange { name, value, limit })?;
    in_range(&[
        ("x_mm", Some(pulley.x_mm), limits::COORDINATE),
        ("y_mm", Some(pulley.y_mm), limits::COORDINATE),
        ("share", pulley.share, limits::SHARE),
        ("power_kw", pulley.power_kw, limits::POWER),
        ("max_load_n", pulley.max_load_n, limits::FORCE),
        ("bore_mm", pulley.bore_mm, limits::DIAMETER),
        ("inertia_kg_m2", pulley.inertia_kg_m2, limits::INERTIA),
        ("wanted_rpm", pulley.wanted_rpm.map(f64::abs), limits::RPM),
        ("nema_motor_hp", pulley.nema_motor_hp, limits::HORSEPOWER),
    ])?;
    for (name, is_given, needs, role) in [
        ("wanted_rpm", pulley.wanted_rpm.is_some(), Role::Driven, "a Driven pulley"),
        ("nema_motor_hp", pulley.nema_motor_hp.is_some(), Role::Driver, "a Driver"),
        ("iec_motor", pulley.iec_motor.is_some(), Role::Driver, "a Driver"),
        ("flange_motor", pulley.flange_motor.is_some(), Role::Driver, "a Driver"),
        ("placed", pulley.placed, Role::Idler, "an Idler"),
    ] {
        require(!is_given || pulley.role == needs, name, Flaw::OnlyFor { name, role })?;
    }
    require(pulley.role != Role::Driver || pulley.wheel.teeth().is_some(), "wheel", Flaw::SmoothDriver)?;
    require(!pulley.has_brake || pulley.role == Role::Driven, "has_brake", Flaw::BrakeNotOnDriven)?;
    motor(pulley)?;
    make(pulley)?;
    bearings(&pulley.bearings)?;
    short("name", &pulley.name)
}

fn motor(pulley: &Pulley) -> Checked {
    let motors = Motors::built_in();
    if let Some(motor) = pulley.iec_motor {
        let is_alone = pulley.flange_motor.is_none() && pulley.nema_motor_hp.is_none();
        require(is_alone, "iec_motor", Flaw::SeveralMotors)?;
        require(motors.iec(motor).is_some(), "iec_motor", Flaw::UnknownIecMotor(motor))?;
    }
    if let Some(motor) = pulley.flange_motor {
        require(pulley.nema_motor_hp.is_none(), "flange_motor", Flaw::SeveralMotors)?;
        require(motors.flange(motor).is_some(), "flange_motor", Flaw::UnknownFlange)?;
    }
    Ok(())
}

fn bearings(all: &[Bearing]) -> Checked {
    require(all.len() <= MAX_BEARINGS, "bearings", Flaw::BearingCount(all.len()))?;
    let each = |(index, one)| bearing(one).map_err(|problem| problem.within(Key::Bearing(index)));
    under("bearings", all.iter().enumerate().try_for_each(each))?;
    let share_a_place = matches!(all, [a, b] if (a.at_mm - b.at_mm).abs() < LEAST_BEARING_GAP_MM - 1e-9);
    require(!share_a_place, "bearings", Flaw::BearingsInOnePlace)
}

fn bearing(bearing: &Bearing) -> Checked {
    in_range(&[
        ("at_mm", Some(bearing.at_mm), limits::ALONG_SHAFT),
        ("rating_n", bearing.rating_n, limits::FORCE),
    ])?;
    require(bearing.size.is_some() != bearing.rating_n.is_some(), "size", Flaw::SizeOrRating)?;
    match &bearing.size {
        Some(size) if bearing.listed().is_none() => {
            Err(Flaw::UnknownBearing(size.chars().take(40).collect()).at("size"))
        }
        _ => Ok(()),
    }
}

fn rotary(duty: &Rotary) -> Checked {
    if duty.power_kw.is_some() && duty.torque_nm.is_some() {
        return Err(Problem { keys: Vec::new(), flaw: Flaw::PowerOrTorque });
    }
    in_range(&[
        ("power_kw", duty.power_kw, limits::POWER),
        ("torque_nm", duty.torque_nm, limits::TORQUE),
        ("speed_rpm", Some(duty.speed_rpm), limits::RPM),
    ])
}

fn further_duty(duty: &FurtherDuty) -> Checked {
    if !duty.rotary().has_load() {
        return Err(Problem { keys: Vec::new(), flaw: Flaw::PowerOrTorque });
    }
    rotary(&duty.rotary())?;
    in_range(&[("time_pct", duty.time_pct, limits::TIME_SHARE)])?;
    short("name", &duty.name)
}

fn linear(duty: &Linear) -> Checked {
    let is_complete =
        if duty.mass_kg.is_some() { duty.acceleration_m_s2.is_some() } else { duty.torque_nm.is_some() };
    if !is_complete {
        return Err(Problem { keys: Vec::new(), flaw: Flaw::MassOrTorque });
    }
    let has_a_load = duty.counterweight_kg.is_none() || duty.mass_kg.is_some();
    require(has_a_load, "counterweight_kg", Flaw::CounterweightWithoutMass)?;
    in_range(&[
        ("mass_kg", duty.mass_kg, limits::MASS),
        ("acceleration_m_s2", duty.acceleration_m_s2, limits::ACCELERATION),
        ("deceleration_m_s2", duty.deceleration_m_s2, limits::ACCELERATION),
        ("speed_m_s", Some(duty.speed_m_s), limits::VELOCITY),
        ("friction", Some(duty.friction), limits::FRICTION),
        ("incline_deg", Some(duty.incline_deg), limits::INCLINE),
        ("travel_mm", duty.travel_mm, limits::SPAN),
        ("switching_allowance", Some(duty.switching_allowance), limits::ALLOWANCE),
        ("measuring_span_mm", duty.measuring_span_mm, limits::SPAN),
        ("torque_nm", duty.torque_nm, limits::TORQUE),
        ("carriage_mm", duty.carriage_mm, limits::DISTANCE),
        ("clamp_teeth", duty.clamp_teeth.map(f64::from), limits::CLAMP_TEETH),
        ("process_force_n", duty.process_force_n, limits::PROCESS_FORCE),
        ("dwell_s", duty.dwell_s, limits::DWELL),
        ("gear_ratio", duty.gear_ratio, limits::GEAR_RATIO),
        ("gear_efficiency", duty.gear_efficiency, limits::EFFICIENCY),
        ("counterweight_kg", duty.counterweight_kg, limits::MASS),
        ("motor_inertia_kg_m2", duty.motor_inertia_kg_m2, limits::INERTIA),
        ("clamp_distance_mm", duty.clamp_distance_mm(), limits::SPAN),
    ])
}

fn carriage_span(duty: &Linear, count: usize) -> Checked {
    let (Some(span), name) = (duty.carriage_on_span, "carriage_on_span") else { return Ok(()) };
    require(duty.clamp_distance_mm().is_none(), name, Flaw::SpanOfMovingMotor)?;
    require((1..=count).contains(&span), name, Flaw::NoSuchSpan { name, count })
}

fn belt(belt: &Belt) -> Checked {
    in_range(&[
        ("width_mm", belt.width_mm, limits::WIDTH),
        ("teeth", belt.teeth.map(f64::from), limits::BELT_TEETH),
        ("stiffness_n", belt.stiffness_n, limits::EA),
    ])?;
    let Some(entered) = &belt.entered_rating else { return Ok(()) };
    let values = [
        ("power_kw", Some(entered.power_kw), limits::POWER),
        ("width_mm", Some(entered.width_mm), limits::WIDTH),
        ("speed_rpm", Some(entered.speed_rpm), limits::RPM),
    ];
    under("entered_rating", in_range(&values))
}

fn service(service: &Service) -> Checked {
    in_range(&[
        ("hours_per_day", Some(service.hours_per_day), limits::HOURS),
        ("starting_torque_nm", service.starting_torque_nm, limits::TORQUE),
        ("braking_torque_nm", service.braking_torque_nm, limits::TORQUE),
        ("c2", service.c2, limits::SERVICE_FACTOR),
        ("ambient_c", service.ambient_c, limits::TEMPERATURE),
    ])
}

fn target(target: &Target) -> Checked {
    in_range(&[
        ("speed_rpm", target.speed_rpm, limits::RPM),
        ("tolerance_pct", target.tolerance_pct, limits::TOLERANCE),
        ("max_diameter_mm", target.max_diameter_mm, limits::SPAN),
        ("max_width_mm", target.max_width_mm, limits::SPAN),
        ("max_shaft_load_n", target.max_shaft_load_n, limits::FORCE),
        ("max_deflection_mm", target.max_deflection_mm, limits::GIVE),
        ("min_frequency_hz", target.min_frequency_hz, limits::FREQUENCY),
        ("min_bearing_life_h", target.min_bearing_life_h, limits::LIFE),
    ])?;
    ascends("centre_mm", target.centre_mm, limits::DISTANCE)
}

fn title(title: &Title) -> Checked {
    let texts = [
        ("project", &title.project),
        ("drawing", &title.drawing),
        ("drive", &title.drive),
        ("calculation", &title.calculation),
        ("sender", &title.sender),
        ("recipient", &title.recipient),
        ("notes", &title.notes),
    ];
    texts.into_iter().try_for_each(|(field, text)| short(field, text))
}
