//! Each finding in words: the part, the value and its limit, and what would cure it.

use super::loads::Teller;
use crate::catalog::{Listing, Motors};
use crate::design::{Design, Duty, LoadClass, Role};
use crate::font::capitalised;
use crate::geometry::{Fault, Side};
use crate::solver::Finding;
use crate::units::{Quantity, Style};

impl Finding {
    pub fn message(&self, design: &Design, style: Style) -> String {
        let (name, strand) = (|wheel| design.wheel_name(wheel), |span| design.span_name(span));
        let mm = |value| style.brief(Quantity::Length, value);
        let newtons = |value| style.show(Quantity::Force, value);
        let show = |quantity, value| style.show(quantity, value);
        let brief = |quantity, value| style.brief(quantity, value);
        let degrees = |value| style.brief(Quantity::Temperature, value);
        let teller = Teller { design, style };
        capitalised(&match *self {
            Self::Invalid(ref problem) => format!("The design cannot be calculated: {problem}."),
            Self::Stages(ref finding) => finding.message(design, style),
            Self::NoPath(fault) => no_path(fault, design),
            Self::Reversed => "The wheels are listed counter-clockwise, and only the other order makes a \
                               belt. Reverse the order, or move the wheel back."
                .into(),
            Self::CannotReach { wheel, belt_mm, path_mm } => {
                let cure = match path_mm {
                    Some(path) if path > belt_mm => {
                        format!("The path as entered is {}: choose a longer belt.", mm(path))
                    }
                    Some(path) => format!("The path as entered is {}: choose a shorter belt.", mm(path)),
                    None => "Choose another length, or another direction for the take-up.".into(),
                };
                format!("No position of {} fits a belt of {}. {cure}", name(wheel), mm(belt_mm))
            }
            Self::OutsideSlot { wheel, by_mm } => format!(
                "{} must stand {} beyond its slot for this belt. Choose a belt that fits, or lengthen the \
                 slot.",
                name(wheel),
                mm(by_mm)
            ),
            Self::Collision { wheels: [a, b], by_mm } => format!(
                "{} and {} collide by {} at their rims or flanges. Move them apart.",
                name(a),
                name(b),
                mm(by_mm)
            ),
            Self::FlangesMayTouch { wheels: [a, b], by_mm } => format!(
                "{} and {} would collide by {} if flanges that no catalogue here lists stand as high as the belt is \
                 thick. Check the flanges' diameters, or move the wheels apart.",
                name(a),
                name(b),
                mm(by_mm)
            ),
            Self::OnceTensioned(ref clash) => {
                format!("The take-up cannot go all the way that tensioning may need. {}", clash.message(design, style))
            }
            Self::Oversized { least_n, force_n } => format!(
                "The belt's least tension of {} is {} times the force that it transmits, and loads the shafts for \
                 nothing. Use a smaller belt, or check the bearings.",
                show(Quantity::Force, least_n),
                show(Quantity::Count, least_n / force_n)
            ),
            Self::HitsObstacle { ref clearance, required_mm } => clearance.message(required_mm, design, style),
            Self::WrongDirection { wheel } => format!(
                "{} must turn against the driver, and turns with it. It must run on the other side of the belt.",
                name(wheel)
            ),
            Self::Rubs { span, wheel } => {
                format!("{} rubs at {}. Move the wheel clear of it.", strand(span), name(wheel))
            }
            Self::Overloaded { transmissible_kw: 0.0, design_kw, .. } => format!(
                "With so few teeth in mesh the drive transmits nothing, but it must be good for {}.",
                show(Quantity::Power, design_kw)
            ),
            Self::Overloaded { transmissible_kw, design_kw, duty, wheel, short_of_mesh } => {
                teller.overloaded(transmissible_kw, design_kw, duty, wheel, short_of_mesh)
            }
            Self::OverloadedAtLastSpeed { wheel, duty, last_rpm, permissible_n, design_n } => format!(
                "The rating table ends at {} for {}. Even there the belt carries only {}, and it must be good for {}{}. \
                 Use a wider belt, larger pulleys or a stronger grade.",
                show(Quantity::Rpm, last_rpm),
                name(wheel),
                newtons(permissible_n),
                newtons(design_n),
                teller.in_duty(duty)
            ),
            Self::OverloadedBriefly { wheel, case, permissible_n, force_n } => format!(
                "At rest the teeth on {} hold {}, and must hold {}{}. Use a wider or stronger belt, or larger pulleys.",
                name(wheel),
                newtons(permissible_n),
                newtons(force_n),
                teller.in_case(case)
            ),
            Self::SlackAtRest { needed_n, used_n, when } => format!(
                "The belt hangs slack under the standing load, and can jump and drop it. That alone needs a \
                 tension of {}, and it is {}{}.",
                newtons(needed_n),
                newtons(used_n), when.clause(design)
            ),
            Self::TensionLow { used_n, least_n, assumed, when } => teller.tension_low(used_n, least_n, assumed, when),
            Self::Tension(finding) => teller.tension_finding(finding),
            Self::Noisy { rpm, from_rpm, mark } => format!(
                "The drive may be noisy. The small pulley turns at {}, and the rating table of {} marks this width as \
                 noisy from {} ({}). A narrower belt or a smaller pitch is quieter.",
                show(Quantity::Rpm, rpm),
                mark.belt,
                show(Quantity::Rpm, from_rpm),
                mark.source
            ),
            Self::TensionHigh { used_n, most_n, cause } => teller.tension_high(used_n, most_n, cause),
            Self::OverForceLimit { design_n, limit_n, duty, from_teeth } => format!(
                "The design force of {}{} is over the limit of {} that the maker prints for slow pulleys of \
                 {from_teeth} teeth or more. Use a wider or stronger belt, or ask the maker.",
                newtons(design_n),
                teller.in_duty(duty),
                newtons(limit_n)
            ),
            Self::SharesMismatch { typed_kw, power_kw, .. } if (typed_kw / power_kw - 1.0).abs() <= 0.005 => format!(
                "The powers typed add up to the duty's {}, which leaves nothing for the other pulleys. Correct one or the other.",
                show(Quantity::Power, power_kw)
            ),
            Self::SharesMismatch { role: Role::Driven, typed_kw, power_kw } if typed_kw < power_kw => format!(
                "The driven pulleys need {}. The drive is rated for all of the duty's {}, which they share in the \
                 proportions typed.",
                show(Quantity::Power, typed_kw),
                show(Quantity::Power, power_kw)
            ),
            Self::SharesMismatch { role, typed_kw, power_kw } => format!(
                "The powers typed for the {} add up to {}, and the duty's is {}. They are scaled to the duty: \
                 correct one or the other.",
                if role == Role::Driver { "drivers" } else { "driven pulleys" },
                show(Quantity::Power, typed_kw),
                show(Quantity::Power, power_kw)
            ),
            Self::NoLoad { has_other_loads } => teller.no_load(has_other_loads),
            Self::FrequentStarts { c2, peak_ratio } => teller.frequent_starts(c2, peak_ratio),
            Self::SmoothWheel { wheel } => format!(
                "{} is smooth and is driven by friction, which is not rated. It may slip.",
                name(wheel)
            ),
            Self::SmallIdler { wheel, pulley } => format!(
                "{} is smaller than {}, so it bends the belt more. A larger one lengthens the belt's life.",
                name(wheel),
                name(pulley)
            ),
            Self::OverloadedLinear { permissible_n, design_n, capped_at_mm: Some(widest_mm) } => format!(
                "The belt can pull {} but must be good for {}. That is its working tension at {}, and none is \
                 printed for a wider one. Use a stronger belt.",
                newtons(permissible_n),
                newtons(design_n),
                mm(widest_mm)
            ),
            Self::OverloadedLinear { permissible_n, design_n, .. } => format!(
                "The belt can pull {} but must be good for {}. Use a wider belt, larger pulleys or a \
                 stronger grade.",
                newtons(permissible_n),
                newtons(design_n)
            ),
            Self::CordForce { force_n, permitted_n } => format!(
                "The cords would carry {}, and {} is permitted. Use a wider or stronger belt.",
                newtons(force_n),
                newtons(permitted_n)
            ),
            Self::TooFewTeeth { wheel, teeth, least } => format!(
                "{} has {teeth} teeth, and this belt needs at least {least}. Enlarge it, or use a finer \
                 pitch.",
                name(wheel)
            ),
            Self::NoMesh { wheel, teeth, least } => format!(
                "Teeth in mesh on {}: {teeth}. It needs {least} to carry any load. Give it more wrap.",
                name(wheel)
            ),
            Self::FewInMesh { wheel, teeth, full } => format!(
                "{} has {teeth} teeth in mesh, and should have at least {full}. Give it more wrap or more teeth.",
                name(wheel)
            ),
            Self::SmallWrap { wheel, wrap_deg, least_deg } => format!(
                "The belt wraps only {} of {}. Gates asks for {} on a loaded pulley, or the teeth may jump. Move the \
                 pulley, or add an idler beside it.",
                show(Quantity::Angle, wrap_deg),
                name(wheel),
                brief(Quantity::Angle, least_deg)
            ),
            Self::IdlerOutOfMesh { wheel } => format!(
                "{} has no whole tooth in mesh, so it may rattle on the belt's teeth. Move it further into the belt, or \
                 remove it.",
                name(wheel)
            ),
            Self::IdlerTooSmall { wheel, diameter_mm, least_mm } => format!(
                "{} is {} across, and this belt needs at least {}. Enlarge it.",
                name(wheel),
                mm(diameter_mm),
                mm(least_mm)
            ),
            Self::ToothedOnBack { wheel } => format!(
                "{} is toothed but runs on the belt's smooth back. Use a flat idler or a double-sided belt.",
                name(wheel)
            ),
            Self::BeltSpeed { speed, limit } => format!(
                "The belt runs at {}, over its limit of {}. Use smaller pulleys.",
                show(Quantity::Velocity, speed),
                brief(Quantity::Velocity, limit)
            ),
            Self::Temperature { ambient, range: (least, most) } => format!(
                "A temperature of {} is outside this belt's range of {} to {}. The EPDM grades reach furthest.",
                degrees(ambient),
                degrees(least),
                degrees(most)
            ),
            Self::TemperatureUnknown { ambient, beyond: None } => {
                format!("No temperature range is stated for this belt. Ask its maker about {}.", degrees(ambient))
            }
            Self::TemperatureUnknown { ambient, beyond: Some((least, most)) } => format!(
                "No temperature range is stated for this belt. We assume that its rating holds from {} to {}, so it is \
                 not rated for {}. Ask its maker, or choose a belt with a stated range.",
                degrees(least),
                degrees(most),
                degrees(ambient)
            ),
            Self::TooShort { length_mm, least_mm } => format!(
                "This belt is joined only from {} long, not {}. Lengthen the drive.",
                mm(least_mm),
                mm(length_mm)
            ),
            Self::Bore { wheel, bore_mm, bores } => format!(
                "No hub for {} fits a shaft of {}: the nearest takes {} to {}{}. Change the shaft or the \
                 pulley's size.",
                name(wheel),
                mm(bore_mm),
                bores.least_mm.map_or("up".into(), mm),
                mm(bores.most_mm),
                if bores.assumed { " (assumed from its diameter)" } else { "" }
            ),
            Self::BoreThroughTeeth { wheel, bore_mm, root_mm } => format!(
                "A shaft of {} leaves nothing of {}, whose body is {} across. Use a larger wheel.",
                mm(bore_mm),
                name(wheel),
                mm(root_mm)
            ),
            Self::CannotBeMade { wheel, ref fault } => format!("{} cannot be made. {}", name(wheel), fault.words(style)),
            Self::NoWall { wheel, bore_mm, keyway_mm, wall_mm, least_mm } => {
                let left = if wall_mm > 0.0 { format!("only {} of metal", show(Quantity::Length, wall_mm)) } else { "no metal".into() };
                let surface = if design.pulleys[wheel].wheel.teeth().is_some() { "teeth" } else { "face" };
                let (keyway, or_no_key) = match keyway_mm {
                    Some(depth_mm) => (
                        format!(" with its standard keyway, {} deep,", mm(depth_mm)),
                        " If the shaft has no key, tick “The shaft has no key”.",
                    ),
                    None => Default::default(),
                };
                format!(
                    "A shaft of {}{keyway} leaves {left} under the {surface} of {}, and {} is the minimum. Use a larger \
                     pulley or a thinner shaft.{or_no_key}",
                    mm(bore_mm),
                    name(wheel),
                    mm(least_mm)
                )
            }
            Self::ThinHub { wheel, bore_mm, most_mm } => format!(
                "A shaft of {} leaves {} a thin wall: we assume that it takes up to {}. Use a larger pulley, \
                 or have its strength checked.",
                mm(bore_mm),
                name(wheel),
                mm(most_mm)
            ),
            Self::BushSlips { wheel, hold_nm, slip, certain } => {
                let cure = match (certain, design.pulleys[wheel].keyless) {
                    (false, _) => "Enter the shaft's diameter, so that a hub can be chosen for it.",
                    (true, true) => "Use a keyed shaft or a larger pulley.",
                    (true, false) => "Use a larger pulley, which has a larger bush.",
                };
                let mut slips = show(Quantity::Torque, slip.least_nm);
                if slip.most_nm > slip.least_nm {
                    slips += &format!(" to {}, by its bore", show(Quantity::Torque, slip.most_nm));
                }
                format!(
                    "The bush of {} must hold {}, counting peaks and the maker's safety factor, and slips \
                     at {slips}{}. {cure}",
                    name(wheel),
                    show(Quantity::Torque, hold_nm),
                    if slip.assumed { " (assumed)" } else { "" }
                )
            }
            Self::KeylessHub { wheel, hold_nm } => format!(
                "{} has neither key nor bush to hold it. Fit a key, or a clamping element that is good for \
                 {}.",
                name(wheel),
                show(Quantity::Torque, hold_nm)
            ),
            Self::NoBeltNear { path_mm, nearest_mm, .. } => format!(
                "No listed belt is near the path of {} as entered; the nearest is {}. Enter the belt's \
                 teeth for a special length, or choose another product.",
                mm(path_mm),
                mm(nearest_mm)
            ),
            Self::WeakMotor { need, motor_nm, needed_nm } => teller.weak_motor(need, motor_nm, needed_nm),
            Self::LengthIgnored => {
                "An open-ended belt is cut to its path, so the number of teeth entered is ignored.".into()
            }
            Self::FixedCentres { error_mm, tolerance_mm, assumed, is_out_of_tolerance } => {
                let fit = match error_mm {
                    ..-0.005 => format!("is {} shorter than", mm(-error_mm)),
                    0.005.. => format!("is {} longer than", mm(error_mm)),
                    _ => "equals".into(),
                };
                let basis = if assumed { " (assumed)" } else { "" };
                let cure = if is_out_of_tolerance {
                    "Move a shaft to fit the belt, or add a take-up. "
                } else {
                    ""
                };
                format!(
                    "With fixed centres the path {fit} the belt, whose tolerance is ±{}{basis}. \
                     {cure}A drive with no take-up needs the belt maker's advice.",
                    mm(tolerance_mm)
                )
            }
            Self::OpenEnded => {
                "This belt is open-ended and serves linear drives only. Choose an endless belt.".into()
            }
            Self::Endless => "A moving motor needs a belt with two ends. Choose an open-ended belt.".into(),
            Self::CarriageTouches { wheel, by_mm } if design.has_moving_motor() => format!(
                "At the end of the travel, {} reaches {} over the clamp. Move the clamps apart, or shorten the travel.",
                name(wheel),
                mm(by_mm)
            ),
            Self::CarriageTouches { wheel, by_mm } => format!(
                "At the end of its travel, the carriage reaches {} over the rim of {}, and may touch it. Lengthen the span, or shorten the travel.",
                mm(by_mm),
                name(wheel)
            ),
            Self::WeightUnknown => "The axis is inclined and no mass is given, so nothing checks that the belt holds the standing load. Give the mass moved.".into(),
            Self::WeakClamp { teeth, holds_n, force_n } => format!(
                "A clamping plate on {teeth} teeth holds {}, and the belt pulls on it with {}. Use longer plates.",
                newtons(holds_n),
                newtons(force_n)
            ),
            Self::ShortClamp { teeth, usual } => format!(
                "Each clamping plate holds only {teeth} of the belt's teeth. This belt's maker prints no least number, and another wants {usual}. Use longer plates, or ask the maker."
            ),
            Self::MotorPulley { wheel, outside_mm, least_mm: Some(least_mm) } => format!(
                "{} is {} across, and NEMA wants at least {} on this motor, to spare its shaft and bearings. \
                 Source: {}.",
                name(wheel), mm(outside_mm), mm(least_mm), Motors::built_in().smallest_pulleys.source
            ),
            Self::MotorPulley { wheel, least_mm: None, .. } => format!(
                "NEMA's table has no smallest pulley for this power and speed, so {} is not checked. Ask the motor's maker.",
                name(wheel)
            ),
            Self::MotorBearing { wheel, load } => teller.motor_bearing(wheel, load),
            Self::MotorLimitUnknown { wheel } => format!(
                "No radial limit was found for this motor's frame, so the load on {} is not checked. Type the limit \
                 from the motor's data sheet.",
                name(wheel)
            ),
            Self::MotorPower { wheel, duty_kw, rated_kw } => format!(
                "The duty takes {} from the motor at {}, which is rated for {}. Choose a larger motor.",
                show(Quantity::Power, duty_kw),
                name(wheel),
                show(Quantity::Power, rated_kw)
            ),
            Self::BearingLife { wheel, bearing, life_h, least_h, is_target } => {
                teller.bearing_life(wheel, bearing, life_h, least_h, is_target)
            }
            Self::BearingDented { wheel, bearing, peak_n, static_n } => format!(
                "{} carries a peak of {}, which is over its static load rating of {}. Use a larger bearing.",
                teller.bearing_name(wheel, bearing),
                newtons(peak_n),
                newtons(static_n)
            ),
            Self::BearingMisplaced { wheel, bearing, misfit } => teller.bearing_misfit(wheel, bearing, misfit),
            Self::Counterweight => "The counterweight is assumed to hang on its own rope or chain. If it is clamped to this \
                                    belt, the belt and the upper shaft carry both weights, and these figures are too low."
                .into(),
            Self::BearingAlone { wheel, at_mm } => format!(
                "The only bearing of {} is {} from the belt's middle, so the belt tilts it. Its life does not count \
                 that. Add the second bearing.",
                name(wheel),
                mm(at_mm.abs())
            ),
            Self::BearingTooLarge { wheel, bearing, outside_mm, root_mm } => format!(
                "{} has an outside diameter of {}, and does not fit into a wheel of {}. Use a smaller bearing or a \
                 larger idler, or move the bearing out of the wheel.",
                teller.bearing_name(wheel, bearing),
                mm(outside_mm),
                mm(root_mm)
            ),
            Self::HangingLoad { weight_n } => teller.hanging_load(weight_n),
            Self::FastIdler { wheel, rpm, most_rpm } => format!(
                "{} turns at {}, and the maker's figures for it end at {}. Make it larger, or ask the maker.",
                name(wheel),
                show(Quantity::Rpm, rpm),
                brief(Quantity::Rpm, most_rpm)
            ),
            Self::OverloadedByPeak(overload) => teller.peak_overload(overload),
            Self::WeakBrake { brake_n, weight_n } => format!(
                "The brake holds {} at the belt, and the load pulls with {}, so it would sink. Friction is not counted, since \
                 vibration can undo it. Use a brake of more than {}, or a smaller pulley.",
                newtons(brake_n),
                newtons(weight_n),
                show(Quantity::Torque, design.service.braking_torque_nm.unwrap_or_default() * weight_n / brake_n)
            ),
            Self::HeavyWheels { force_n, without_n, overloads } => format!(
                "With the inertia of the belt and the wheels that it turns, the driver pulls with {} and not {}. {} Use lighter wheels, or give their true inertia.",
                newtons(force_n),
                newtons(without_n),
                if overloads { "The belt is not rated for that." } else { "The load cases and the stiffness figures count that, as if it were on the carriage." }
            ),
            Self::Caveat(ref sentence) => sentence.clone(),
            Self::SteepAxis => format!(
                "An axis this steep is a hoist, which the maker classes as “{}”. Consider that for the driven machine.",
                LoadClass::VeryHeavy.words()
            ),
            Self::HoistReserve { actual, least } => format!(
                "An axis this steep is a hoist, and its load falls if the belt fails. The service factor is {}, and a \
                 hoist should have at least {}. Use a wider or stronger belt.",
                show(Quantity::Number, actual),
                show(Quantity::Number, least)
            ),
            Self::TargetDeflection { deflection_mm: Some(deflection_mm), most_mm } => format!(
                "The belt gives {} under the load, over the target of {}. Use a wider or stiffer belt.",
                show(Quantity::Give, deflection_mm),
                style.brief(Quantity::Give, most_mm)
            ),
            Self::TargetDeflection { deflection_mm: None, .. } => {
                "The target for deflection cannot be checked: that needs a load and the belt's EA.".into()
            }
            Self::TargetFrequency { frequency_hz: Some(frequency_hz), least_hz } => format!(
                "The lowest natural frequency is {}, under the target of {}. Use a wider or stiffer belt.",
                show(Quantity::Frequency, frequency_hz),
                style.brief(Quantity::Frequency, least_hz)
            ),
            Self::TargetFrequency { frequency_hz: None, .. } => format!(
                "The target for the natural frequency cannot be checked: that needs the belt's EA and {}.",
                if design.axis().is_some() { "the mass moved" } else { "each driven pulley's inertia" }
            ),
            Self::Travel { needed_mm, free_mm } if design.has_moving_motor() => format!(
                "Travel and carriage need {}, and the clamps are {} apart. Move them further apart.",
                mm(needed_mm),
                mm(free_mm)
            ),
            Self::Travel { needed_mm, free_mm } => format!(
                "Travel and carriage need {}, and the span is {} long. Move the pulleys apart.",
                mm(needed_mm),
                mm(free_mm)
            ),
            Self::ClampTeeth { teeth: Some(teeth), least } => {
                format!("The clamping plates hold {teeth} teeth, and must hold {least}. Use longer plates.")
            }
            Self::ClampTeeth { teeth: None, least } => {
                format!("Each clamping plate must hold at least {least} teeth.")
            }
            Self::Unrated { why, duty, wheel } => teller.unrated(why, duty, wheel),
            Self::EnteredIgnored => "The rating that you entered is for another belt, width, pulley or \
                                     speed, and is ignored. Enter it anew or clear it."
                .into(),
            Self::LowServiceFactor { entered, by_rules } => format!(
                "The service factor is set to {}, where the duty asks for {}.",
                show(Quantity::Number, entered),
                show(Quantity::Number, by_rules)
            ),
            Self::TargetSpeed { wheel, rpm, wanted, tolerance_pct } => format!(
                "{} turns at {}, outside the wanted {} ± {}. Change the numbers of teeth.",
                name(wheel),
                show(Quantity::Rpm, rpm),
                brief(Quantity::Rpm, wanted),
                brief(Quantity::Percent, tolerance_pct)
            ),
            Self::TargetCentres { centre_mm, range } => format!(
                "The centres are {} apart, outside the wanted {} to {}. Choose another belt length.",
                mm(centre_mm),
                mm(range.0),
                mm(range.1)
            ),
            Self::TargetDiameter { wheel, diameter_mm, most_mm } => format!(
                "{} is {} across, over the wanted {}. Use fewer teeth or a finer pitch.",
                name(wheel),
                mm(diameter_mm),
                mm(most_mm)
            ),
            Self::TargetWidth { width_mm, most_mm } => format!(
                "The belt is {} wide, over the wanted {}. Try a stronger grade.",
                mm(width_mm),
                mm(most_mm)
            ),
            Self::TargetShaftLoad { wheel, load_n, most_n, case, is_own_limit } => format!(
                "The shaft of {} carries {}{}, over {} of {}. {}",
                name(wheel),
                newtons(load_n),
                case.map_or(" at rest with a new belt".into(), |case| teller.in_case(case)),
                if is_own_limit { "its limit" } else { "the target" },
                newtons(most_n),
                match design.duty {
                    Duty::Linear(duty) if duty.torque_nm.is_none() =>
                        "A gentler move or less mass lowers the load.",
                    Duty::Linear(_) => "Less motor torque and a gentler move lower the load.",
                    Duty::Rotary(_) | Duty::Unknown => "Larger pulleys lower the load.",
                }
            ),
            Self::WiderThanPulley { wheel, width_mm, diameter_mm } => format!(
                "The belt's width of {} is more than the {} diameter of {}, so it may track badly. Use \
                 larger pulleys.",
                mm(width_mm),
                mm(diameter_mm),
                name(wheel)
            ),
            Self::UnusualCentres { centre_mm, range } => format!(
                "The centres are {} apart; for these pulleys the usual range is {} to {}.",
                mm(centre_mm),
                mm(range.0.round()),
                mm(range.1.round())
            ),
            Self::LongWithoutFlanges { wheel, neighbour, limit_mm } => format!(
                "{} stands over {} from {}, so it needs flanges, and has none. Order it with flanges.",
                name(wheel),
                mm(limit_mm.round()),
                name(neighbour)
            ),
            Self::NoFlanges => {
                "The belt has no flange on one side or both, so it can run off. Select a pulley, choose “Make this pulley”, and give it flanges.".into()
            }
            Self::IdlerInTightSpan { wheel, case } => format!(
                "{} sits in the tight span{}. Move it to a span that stays slack, or build it for that load.",
                name(wheel),
                teller.in_case(case)
            ),
            Self::FlatInside { wheel, over_mm: Some(over) } => format!(
                "{} is flat and runs on the belt's teeth, which needs more than {} across. Make it toothed \
                 or larger.",
                name(wheel),
                mm(over)
            ),
            Self::FlatInside { wheel, over_mm: None } => format!(
                "{} is flat and runs on the belt's teeth, which the maker advises against. Make it toothed.",
                name(wheel)
            ),
            Self::ShortSpan { span, length_mm, least_mm } => format!(
                "{} is {} long, and this stiff belt needs {}. Move its wheels apart.",
                strand(span),
                mm(length_mm),
                mm(least_mm)
            ),
            Self::CastTooFast { wheel, speed, limit } => format!(
                "The listed size of {} is cast iron, and it would run at {}, over {}. Order it in steel.",
                name(wheel),
                show(Quantity::Velocity, speed),
                brief(Quantity::Velocity, limit)
            ),
            Self::HighRatio { wheel, ratio, most } => format!(
                "The ratio to {} is {}, over the recommended {}. Use two stages.",
                name(wheel),
                show(Quantity::Number, ratio),
                brief(Quantity::Number, most)
            ),
            Self::Oil => "The belt will meet oil, and is not stated to resist it well. Shield it, or ask \
                          the maker."
                .into(),
            Self::Antistatic => "The belt must be antistatic, and is not so as standard. Order it certified \
                                 to ISO 9563, or choose a grade that is."
                .into(),
            Self::GoesSlack { span, shortfall } => {
                format!("{} goes slack{}", strand(span), teller.shortfall(shortfall))
            }
            Self::Resonance { span, wheel, span_hz, shaft_hz, band, duty, under_load } => format!(
                "{} rings at {}{}, within {} of the {} at which {} turns{}, and may flutter. Change the \
                 span's length.",
                strand(span),
                show(Quantity::Frequency, span_hz),
                if under_load { " under its running force" } else { "" },
                brief(Quantity::Percent, 100.0 * band),
                show(Quantity::Frequency, shaft_hz),
                name(wheel),
                teller.in_duty(duty)
            ),
            Self::SlotTooShort { wheel, for_fitting, by_mm } => format!(
                "The slot of {} is {} too short for {} the belt. Lengthen it, or choose another belt.",
                name(wheel),
                mm(by_mm),
                if for_fitting { "fitting" } else { "tensioning" }
            ),
            Self::CannotTension { wheel } => format!(
                "{} cannot move far enough to tension the belt. Choose a shorter belt, or another direction \
                 for the take-up.",
                name(wheel)
            ),
            Self::StaysSlack { wheel, by_slot, reached_n, least_n } => format!(
                "{} reaches the end of its {} at an estimated tension of {}. Under {} the belt will jump. {}",
                name(wheel),
                if by_slot { "slot" } else { "travel" },
                newtons(reached_n),
                newtons(least_n),
                if by_slot {
                    "Lengthen the slot, or choose a shorter belt."
                } else {
                    "Choose a shorter belt, or another direction for the take-up."
                }
            ),
            Self::SlotUnderStretch { wheel, stretch_mm, travel_mm, room_mm } => format!(
                "Tensioning stretches a new belt by {}, so {} must move {}, and its slot allows {}. Lengthen the slot.",
                show(Quantity::Length, stretch_mm),
                name(wheel),
                show(Quantity::Length, travel_mm),
                mm(room_mm)
            ),
            Self::OverRoll { length_mm, roll_mm } => format!(
                "The belt is {} long, and a standard roll holds {}. Ask the maker for a longer roll.",
                mm(length_mm),
                mm(roll_mm)
            ),
            Self::MeasuringSpan { length_mm, free_mm } => format!(
                "The measuring span of {} is longer than the {} that the carriage can leave free, so \
                 its frequency cannot be used. Shorten it.",
                mm(length_mm),
                mm(free_mm)
            ),
            Self::Supply(Listing::Order) => "This belt is listed, but not ex stock.".into(),
            Self::Supply(Listing::Borrowed) => {
                "This length is listed only for the next lower grade. Ask the maker.".into()
            }
            Self::Supply(Listing::Doubtful) => {
                "This length may be made only in a special form, such as double-sided. Ask the maker.".into()
            }
            Self::Supply(Listing::OnRequest) => {
                "This grade is made so short only on request. Ask the maker.".into()
            }
            Self::Supply(Listing::Announced) => {
                "The maker has announced this belt, and may not sell it yet. Ask the maker.".into()
            }
            Self::Supply(_) => "This is not a listed length. Ask the maker for it.".into(),
            Self::UnlistedWidth => {
                "This is not a standard width. Ask the maker, or choose a standard one.".into()
            }
            Self::WidestShown => {
                "No standard width passes, so the widest is shown. Enter a width to see another.".into()
            }
            Self::WidthIsLowerBound => "This width is only a lower bound: no table rates the belt for this duty. Ask \
                                        the maker for the width before you order."
                .into(),
            Self::PulleyNotStock { wheel } => format!("{} is listed, but not ex stock.", name(wheel)),
            Self::MadeToOrder { wheel } => {
                format!("{} is made to order.", name(wheel))
            }
            Self::UnlistedBore { wheel, bore_mm } => format!(
                "The bush of {} is not listed with a bore of {}. Have it bored, or use a listed size.",
                name(wheel),
                mm(bore_mm)
            ),
            Self::BoreUnchecked { wheel, most_mm } => format!(
                "No largest bore is printed for {}, and {} is assumed. Confirm that its hub takes the shaft.",
                name(wheel),
                mm(most_mm)
            ),
            Self::Balancing { wheel, grade } => format!(
                "{} needs balancing in two planes, grade {}, at this speed. State it in the order.",
                name(wheel),
                brief(Quantity::Number, grade)
            ),
            Self::SameTeethMeet { wheel, grooves } => format!(
                "Each of the belt's teeth always meets the same {} of {}. Another length spreads the wear.",
                if grooves == 1 { "groove" } else { "two grooves" },
                name(wheel)
            ),
            Self::TakeUpMoved { wheel, by_mm } => format!(
                "To fit this belt, {} travels {} from the place entered. Check that it can, or try another length.",
                name(wheel),
                mm(by_mm.round())
            ),
            Self::FittingShort { wheel, needed_mm, freed_mm } => {
                let frees = if freed_mm < 1.0 {
                    "next to none".into()
                } else {
                    format!("about {}", mm(freed_mm.floor()))
                };
                format!(
                    "Fitting needs {} of free belt, and moving {} frees {frees}. Fit the belt together with \
                     a pulley.",
                    mm(needed_mm),
                    name(wheel)
                )
            }
            Self::ReturnSpanSlack(shortfall) => {
                format!("The belt's unloaded side sags{}", teller.shortfall(shortfall))
            }
            Self::SpeedNotReached { peak } => format!(
                "The travel is too short to reach full speed: the carriage peaks at {}.",
                show(Quantity::Velocity, peak)
            ),
        })
    }
}

fn no_path(fault: Fault, design: &Design) -> String {
    let (name, strand) = (|wheel| design.wheel_name(wheel), |span| design.span_name(span));
    match fault {
        Fault::Overlap(a, b) => format!("{} and {} overlap. Move them apart.", name(a), name(b)),
        Fault::Misses(wheel) => {
            let [inside, outside] =
                if design.has_moving_motor() { ["up", "down"] } else { ["outwards", "inwards"] };
            let way = if design.pulleys[wheel].side == Side::Inside { inside } else { outside };
            format!("The belt does not touch {}. Move it {way}, or flip its side.", name(wheel))
        }
        Fault::SpansCross(a, b) => {
            format!("The belt crosses itself: {} meets {}. Move a wheel back.", strand(a), strand(b))
        }
        Fault::Through { span, circle } => {
            format!("{} runs through {}. Move the wheel clear of it.", strand(span), name(circle))
        }
        Fault::RightToLeft => format!(
            "A moving motor's wheels are listed from left to right, so {} must stand to the right of {}.",
            name(design.pulleys.len() - 1),
            name(0)
        ),
        Fault::ClampsTooNear => "The clamps are no further apart than the wheels. Move them apart.".into(),
        Fault::InsideOut if design.has_moving_motor() => {
            "The belt cannot pass these wheels. It runs under the first and the last, which lie on its back."
                .into()
        }
        Fault::InsideOut => {
            "The belt cannot close round these wheels. List them clockwise, and check their sides.".into()
        }
    }
}
