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
        let (name, strand) = (|wheel| design.wheel_called(wheel), |span| design.span_name(span));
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
            Self::Reversed => "The wheels are listed counter-clockwise, but they must be listed clockwise. Reverse \
                their order, or move the wheel back."
                .into(),
            Self::CannotReach { wheel, belt_mm, path_mm } => {
                let cure = match path_mm {
                    Some(path) if path > belt_mm => {
                        format!("The path through the entered positions is {} long. Choose a longer belt.", mm(path))
                    }
                    Some(path) => format!("The path through the entered positions is {} long. Choose a shorter belt.", mm(path)),
                    None => "Choose another length, or another direction for the take-up.".into(),
                };
                format!("No position of {} fits a belt of {}. {cure}", name(wheel), mm(belt_mm))
            }
            Self::OutsideSlot { wheel, by_mm } => format!(
                "For this belt, {} would be {} outside its slot. Choose another belt length, or lengthen the slot.",
                name(wheel),
                mm(by_mm)
            ),
            Self::Collision { wheels: [a, b], by_mm } => format!(
                "{} and {} overlap by {} at their rims or flanges. Move them apart.",
                name(a),
                name(b),
                mm(by_mm)
            ),
            Self::FlangesMayTouch { wheels: [a, b], by_mm } => format!(
                "{} and {} may overlap by {}. Their flanges are not in the catalogue, and are assumed to \
                 be as high as the belt is thick. Check the flange diameters, or move the wheels apart.",
                name(a),
                name(b),
                mm(by_mm)
            ),
            Self::OnceTensioned(ref clash) => {
                format!("The take-up cannot use the full travel that tensioning may require. {}", clash.message(design, style))
            }
            Self::Oversized { least_n, force_n } => format!(
                "The belt's minimum tension of {} is {} times the force that it transmits. This loads \
                 the shafts unnecessarily. Use a smaller belt, or check the bearings.",
                show(Quantity::Force, least_n),
                show(Quantity::Count, least_n / force_n)
            ),
            Self::HitsObstacle { ref clearance, required_mm } => clearance.message(required_mm, design, style),
            Self::WrongDirection { wheel } => format!(
                "{} must turn against the driver, but turns in the same direction. It must run on the \
                 other side of the belt.",
                name(wheel)
            ),
            Self::Rubs { span, wheel } => {
                format!("{} rubs against {}. Move the wheel away from the belt.", strand(span), name(wheel))
            }
            Self::Overloaded { transmissible_kw: 0.0, design_kw, .. } => format!(
                "Too few teeth are in mesh, so the drive cannot transmit any power. The required rating is {}.",
                show(Quantity::Power, design_kw)
            ),
            Self::Overloaded { transmissible_kw, design_kw, duty, wheel, short_of_mesh } => {
                teller.overloaded(transmissible_kw, design_kw, duty, wheel, short_of_mesh)
            }
            Self::OverloadedAtLastSpeed { wheel, duty, last_rpm, permissible_n, design_n } => format!(
                "The rating table ends at {} for {}. At that speed the belt carries only {}, but {} is \
                 required{}. Use a wider belt, larger pulleys or a stronger grade.",
                show(Quantity::Rpm, last_rpm),
                name(wheel),
                newtons(permissible_n),
                newtons(design_n),
                teller.in_duty(duty)
            ),
            Self::OverloadedBriefly { wheel, case, permissible_n, force_n } => format!(
                "At rest, the teeth on {} can hold {}, but {} is required{}. Use a wider or stronger \
                 belt, or larger pulleys.",
                name(wheel),
                newtons(permissible_n),
                newtons(force_n),
                teller.in_case(case)
            ),
            Self::SlackAtRest { needed_n, used_n, when } => format!(
                "The belt goes slack under the standing load. It can jump teeth and drop the load. The \
                 standing load requires a tension of {}, but the tension is {}{}.",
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
                "The design force of {}{} is above the maker's limit of {} for slow pulleys with \
                 {from_teeth} teeth or more. Use a wider or stronger belt, or ask the maker.",
                newtons(design_n),
                teller.in_duty(duty),
                newtons(limit_n)
            ),
            Self::SharesMismatch { typed_kw, power_kw, .. } if (typed_kw / power_kw - 1.0).abs() <= 0.005 => format!(
                "The entered powers already add up to the duty's {}, so nothing is left for the other \
                 pulleys. Correct the powers or the duty.",
                show(Quantity::Power, power_kw)
            ),
            Self::SharesMismatch { role: Role::Driven, typed_kw, power_kw } if typed_kw < power_kw => format!(
                "The driven pulleys need only {}. The drive is still checked for the duty's full {}, \
                 shared in the same proportions.",
                show(Quantity::Power, typed_kw),
                show(Quantity::Power, power_kw)
            ),
            Self::SharesMismatch { role, typed_kw, power_kw } => format!(
                "The powers entered for the {} add up to {}, but the duty has {}. They are scaled to \
                 match the duty. Correct the powers or the duty.",
                if role == Role::Driver { "drivers" } else { "driven pulleys" },
                show(Quantity::Power, typed_kw),
                show(Quantity::Power, power_kw)
            ),
            Self::NoLoad { has_other_loads } => teller.no_load(has_other_loads),
            Self::FrequentStarts { c2, peak_ratio } => teller.frequent_starts(c2, peak_ratio),
            Self::SmoothWheel { wheel } => format!(
                "{} is flat and is driven by friction. Friction is not checked, so it may slip.",
                name(wheel)
            ),
            Self::SmallIdler { wheel, pulley } => format!(
                "{} is smaller than {}, so it bends the belt more. A larger one lengthens the belt's life.",
                name(wheel),
                name(pulley)
            ),
            Self::OverloadedLinear { permissible_n, design_n, capped_at_mm: Some(widest_mm) } => format!(
                "The belt can pull {}, but {} is required. The limit is its working tension at a width \
                 of {}; the maker gives none for wider belts. Use a stronger belt.",
                newtons(permissible_n),
                newtons(design_n),
                mm(widest_mm)
            ),
            Self::OverloadedLinear { permissible_n, design_n, .. } => format!(
                "The belt can pull {}, but {} is required. Use a wider belt, larger pulleys or a stronger grade.",
                newtons(permissible_n),
                newtons(design_n)
            ),
            Self::CordForce { force_n, permitted_n } => format!(
                "The cords would carry {}, but only {} is permitted. Use a wider or stronger belt.",
                newtons(force_n),
                newtons(permitted_n)
            ),
            Self::TooFewTeeth { wheel, teeth, least } => format!(
                "{} has {teeth} teeth, and this belt needs at least {least}. Enlarge it, or use a finer \
                 pitch.",
                name(wheel)
            ),
            Self::NoMesh { wheel, teeth, least } => format!(
                "Too few teeth of {} are in mesh: {teeth}. At least {least} are required to carry any \
                 load. Increase the wrap angle.",
                name(wheel)
            ),
            Self::FewInMesh { wheel, teeth, full } => format!(
                "{} has {teeth} teeth in mesh, and should have at least {full}. Increase its wrap angle \
                 or its number of teeth.",
                name(wheel)
            ),
            Self::SmallWrap { wheel, wrap_deg, least_deg } => format!(
                "The wrap angle is only {} on {}. Gates requires {} on a loaded pulley, or the teeth may \
                 jump. Move the pulley, or add an idler beside it.",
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
                "{} has a diameter of {}, but this belt requires at least {}. Enlarge it.",
                name(wheel),
                mm(diameter_mm),
                mm(least_mm)
            ),
            Self::ToothedOnBack { wheel } => format!(
                "{} is toothed but runs on the belt's smooth back. Use a flat idler or a double-sided belt.",
                name(wheel)
            ),
            Self::BeltSpeed { speed, limit } => format!(
                "The belt runs at {}, above its maximum speed of {}. Use smaller pulleys.",
                show(Quantity::Velocity, speed),
                brief(Quantity::Velocity, limit)
            ),
            Self::Temperature { ambient, range: (least, most) } => format!(
                "A temperature of {} is outside this belt's range of {} to {}. The EPDM grades have the \
                 widest range.",
                degrees(ambient),
                degrees(least),
                degrees(most)
            ),
            Self::TemperatureUnknown { ambient, beyond: None } => {
                format!("No temperature range is stated for this belt. Ask its maker about {}.", degrees(ambient))
            }
            Self::TemperatureUnknown { ambient, beyond: Some((least, most)) } => format!(
                "No temperature range is stated for this belt. Its rating is assumed to be valid from {} \
                 to {}, so it is not rated for {}. Ask its maker, or choose a belt with a stated range.",
                degrees(least),
                degrees(most),
                degrees(ambient)
            ),
            Self::TooShort { length_mm, least_mm } => format!(
                "The minimum length of this joined belt is {}, but the drive needs only {}. Increase the \
                 centre distance.",
                mm(least_mm),
                mm(length_mm)
            ),
            Self::Bore { wheel, bore_mm, bores } => format!(
                "No hub for {} fits a shaft of {}. The nearest hub takes {} to {}{}. Change the shaft or \
                 the pulley size.",
                name(wheel),
                mm(bore_mm),
                bores.least_mm.map_or("up".into(), mm),
                mm(bores.most_mm),
                if bores.assumed { " (assumed from its diameter)" } else { "" }
            ),
            Self::BoreThroughTeeth { wheel, bore_mm, root_mm } => format!(
                "A shaft of {} is too large for {}, whose body has a diameter of {}. Use a larger wheel.",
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
                "A shaft of {} leaves only a thin wall in {}. The maximum bore is assumed to be {}. Use \
                 a larger pulley, or have its strength checked.",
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
                    slips += &format!(" to {}, depending on its bore", show(Quantity::Torque, slip.most_nm));
                }
                format!(
                    "The bush of {} must hold {}, including peaks and the maker's safety factor. It \
                     slips at {slips}{}. {cure}",
                    name(wheel),
                    show(Quantity::Torque, hold_nm),
                    if slip.assumed { " (assumed)" } else { "" }
                )
            }
            Self::KeylessHub { wheel, hold_nm } => format!(
                "{} has no key and no bush to hold it. Fit a key, or a clamping element that can transmit {}.",
                name(wheel),
                show(Quantity::Torque, hold_nm)
            ),
            Self::NoBeltNear { path_mm, nearest_mm, .. } => format!(
                "No listed belt is close to the path length of {}. The nearest is {}. Enter the number \
                 of belt teeth for a special length, or choose another product.",
                mm(path_mm),
                mm(nearest_mm)
            ),
            Self::WeakMotor { need, motor_nm, needed_nm } => teller.weak_motor(need, motor_nm, needed_nm),
            Self::LengthIgnored => {
                "An open-ended belt is cut to the path length, so the entered number of teeth is ignored.".into()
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
                    "The centres are fixed, and the path {fit} the belt. The belt's tolerance is \
                     ±{}{basis}. {cure}For a drive without a take-up, ask the belt's maker.",
                    mm(tolerance_mm)
                )
            }
            Self::OpenEnded => {
                "This belt is open-ended and is only for linear drives. Choose an endless belt.".into()
            }
            Self::Endless => "A moving motor needs a belt with two ends. Choose an open-ended belt.".into(),
            Self::CarriageTouches { wheel, by_mm } if design.has_moving_motor() => format!(
                "At the end of the travel, {} overlaps the clamp by {}. Move the clamps apart, or \
                 shorten the travel.",
                name(wheel),
                mm(by_mm)
            ),
            Self::CarriageTouches { wheel, by_mm } => format!(
                "At the end of its travel, the carriage reaches {} past the rim of {}, and may touch it. \
                 Lengthen the span, or shorten the travel.",
                mm(by_mm),
                name(wheel)
            ),
            Self::WeightUnknown => "The axis is inclined, but no mass is entered. Enter the moving mass to check that the \
                belt holds the standing load.".into(),
            Self::WeakClamp { teeth, holds_n, force_n } => format!(
                "A clamping plate on {teeth} teeth holds {}, and the belt pulls on it with {}. Use longer plates.",
                newtons(holds_n),
                newtons(force_n)
            ),
            Self::ShortClamp { teeth, usual } => format!(
                "Each clamping plate holds only {teeth} teeth. This belt's maker gives no minimum, but \
                 another maker requires {usual}. Use longer plates, or ask the maker."
            ),
            Self::MotorPulley { wheel, outside_mm, least_mm: Some(least_mm) } => format!(
                "{} has a diameter of {}. NEMA requires at least {} on this motor, to protect its shaft \
                 and bearings. Source: {}.",
                name(wheel), mm(outside_mm), mm(least_mm), Motors::built_in().smallest_pulleys.source
            ),
            Self::MotorPulley { wheel, least_mm: None, .. } => format!(
                "NEMA's table has no minimum diameter for this power and speed, so {} is not checked. \
                 Ask the motor's maker.",
                name(wheel)
            ),
            Self::MotorBearing { wheel, load } => teller.motor_bearing(wheel, load),
            Self::MotorLimitUnknown { wheel } => format!(
                "No radial limit was found for this motor's frame, so the load on {} is not checked. Type the limit \
                 from the motor's data sheet.",
                name(wheel)
            ),
            Self::MotorPower { wheel, duty_kw, rated_kw } => format!(
                "The duty needs {}, but the motor at {} is rated for only {}. Choose a larger motor.",
                show(Quantity::Power, duty_kw),
                name(wheel),
                show(Quantity::Power, rated_kw)
            ),
            Self::BearingLife { wheel, bearing, life_h, least_h, is_target } => {
                teller.bearing_life(wheel, bearing, life_h, least_h, is_target)
            }
            Self::BearingDented { wheel, bearing, peak_n, static_n } => format!(
                "{} carries a peak load of {}, above its static load rating of {}. Use a larger bearing.",
                teller.bearing_name(wheel, bearing),
                newtons(peak_n),
                newtons(static_n)
            ),
            Self::BearingMisplaced { wheel, bearing, misfit } => teller.bearing_misfit(wheel, bearing, misfit),
            Self::Counterweight => "The counterweight is assumed to hang on its own rope or chain. If it is clamped to this \
                                    belt, the belt and the upper shaft carry both weights, and these figures are too low."
                .into(),
            Self::BearingAlone { wheel, at_mm } => format!(
                "The only bearing of {} is {} from the middle of the belt, so the belt tilts it. The \
                 calculated life does not include this. Add a second bearing.",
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
                "{} turns at {}, but the maker's data for it ends at {}. Make it larger, or ask the maker.",
                name(wheel),
                show(Quantity::Rpm, rpm),
                brief(Quantity::Rpm, most_rpm)
            ),
            Self::OverloadedByPeak(overload) => teller.peak_overload(overload),
            Self::WeakBrake { brake_n, weight_n } => format!(
                "The brake holds {} at the belt, but the load pulls with {}, so the load would sink. \
                 Friction is not counted, because vibration can cancel it. Use a brake of more than {}, \
                 or a smaller pulley.",
                newtons(brake_n),
                newtons(weight_n),
                show(Quantity::Torque, design.service.braking_torque_nm.unwrap_or_default() * weight_n / brake_n)
            ),
            Self::HeavyWheels { force_n, without_n, overloads } => format!(
                "Because of the inertia of the belt and the wheels, the driver pulls with {} instead of \
                 {}. {} Use lighter wheels, or enter their actual inertia.",
                newtons(force_n),
                newtons(without_n),
                if overloads { "The belt is not rated for that." } else { "The load cases and the stiffness include this inertia, as if it were on the carriage." }
            ),
            Self::Caveat(ref sentence) => sentence.clone(),
            Self::SteepAxis => format!(
                "An axis this steep is a hoist. The maker puts hoists in the load class “{}”. Consider \
                 choosing that class for the driven machine.",
                LoadClass::VeryHeavy.words()
            ),
            Self::HoistReserve { actual, least } => format!(
                "An axis this steep is a hoist, and its load falls if the belt fails. The service factor is {}, and a \
                 hoist should have at least {}. Use a wider or stronger belt.",
                show(Quantity::Number, actual),
                show(Quantity::Number, least)
            ),
            Self::TargetDeflection { deflection_mm: Some(deflection_mm), most_mm } => format!(
                "The deflection under load is {}, above the target of {}. Use a wider or stiffer belt.",
                show(Quantity::Give, deflection_mm),
                style.brief(Quantity::Give, most_mm)
            ),
            Self::TargetDeflection { deflection_mm: None, .. } => {
                "The deflection cannot be checked against the target. Enter a load and the belt's EA.".into()
            }
            Self::TargetFrequency { frequency_hz: Some(frequency_hz), least_hz } => format!(
                "The lowest natural frequency is {}, below the target of {}. Use a wider or stiffer belt.",
                show(Quantity::Frequency, frequency_hz),
                style.brief(Quantity::Frequency, least_hz)
            ),
            Self::TargetFrequency { frequency_hz: None, .. } => format!(
                "The natural frequency cannot be checked against the target. Enter the belt's EA and {}.",
                if design.axis().is_some() { "the moving mass" } else { "each driven pulley's inertia" }
            ),
            Self::Travel { needed_mm, free_mm } if design.has_moving_motor() => format!(
                "The travel and the carriage need {}, but the clamps are only {} apart. Move them further apart.",
                mm(needed_mm),
                mm(free_mm)
            ),
            Self::Travel { needed_mm, free_mm } => format!(
                "The travel and the carriage need {}, but the span is only {} long. Move the pulleys apart.",
                mm(needed_mm),
                mm(free_mm)
            ),
            Self::ClampTeeth { teeth: Some(teeth), least } => {
                format!("The clamping plates hold {teeth} teeth, but {least} are required. Use longer plates.")
            }
            Self::ClampTeeth { teeth: None, least } => {
                format!("Each clamping plate must hold at least {least} teeth.")
            }
            Self::Unrated { why, duty, wheel } => teller.unrated(why, duty, wheel),
            Self::EnteredIgnored => "The rating that you entered is for another belt, width, pulley or speed, so it is \
                ignored. Enter it again, or clear it."
                .into(),
            Self::LowServiceFactor { entered, by_rules } => format!(
                "The service factor is set to {}, but this duty requires {}.",
                show(Quantity::Number, entered),
                show(Quantity::Number, by_rules)
            ),
            Self::TargetSpeed { wheel, rpm, wanted, tolerance_pct } => format!(
                "{} turns at {}, outside the target of {} ± {}. Change the numbers of teeth.",
                name(wheel),
                show(Quantity::Rpm, rpm),
                brief(Quantity::Rpm, wanted),
                brief(Quantity::Percent, tolerance_pct)
            ),
            Self::TargetCentres { centre_mm, range } => format!(
                "The centre distance is {}, outside the target of {} to {}. Choose another belt length.",
                mm(centre_mm),
                mm(range.0),
                mm(range.1)
            ),
            Self::TargetDiameter { wheel, diameter_mm, most_mm } => format!(
                "{} has a diameter of {}, above the maximum of {}. Use fewer teeth or a finer pitch.",
                name(wheel),
                mm(diameter_mm),
                mm(most_mm)
            ),
            Self::TargetWidth { width_mm, most_mm } => format!(
                "The belt is {} wide, above the maximum of {}. Try a stronger grade.",
                mm(width_mm),
                mm(most_mm)
            ),
            Self::TargetShaftLoad { wheel, load_n, most_n, case, is_own_limit } => format!(
                "The shaft of {} carries {}{}, above {} of {}. {}",
                name(wheel),
                newtons(load_n),
                case.map_or(" at rest with a new belt".into(), |case| teller.in_case(case)),
                if is_own_limit { "its limit" } else { "the target" },
                newtons(most_n),
                match design.duty {
                    Duty::Linear(duty) if duty.torque_nm.is_none() =>
                        "Lower acceleration or less mass reduces the load.",
                    Duty::Linear(_) => "Less motor torque and lower acceleration reduce the load.",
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
                "The centre distance is {}. For these pulleys, the usual range is {} to {}.",
                mm(centre_mm),
                mm(range.0.round()),
                mm(range.1.round())
            ),
            Self::LongWithoutFlanges { wheel, neighbour, limit_mm } => format!(
                "{} is more than {} from {}, so it needs flanges. Order it with flanges.",
                name(wheel),
                mm(limit_mm.round()),
                name(neighbour)
            ),
            Self::NoFlanges => {
                "The belt has no flange on one side or both, so it can run off. Select a pulley, choose “Make this pulley”, and give it flanges.".into()
            }
            Self::IdlerInTightSpan { wheel, case } => format!(
                "{} is in the tight span{}. Move it to the slack span, or design its axle and bearings \
                 for this load.",
                name(wheel),
                teller.in_case(case)
            ),
            Self::FlatInside { wheel, over_mm: Some(over) } => format!(
                "{} is flat and runs on the belt's teeth. That requires a diameter of more than {}. Make \
                 it toothed or larger.",
                name(wheel),
                mm(over)
            ),
            Self::FlatInside { wheel, over_mm: None } => format!(
                "{} is flat and runs on the belt's teeth, which the maker advises against. Make it toothed.",
                name(wheel)
            ),
            Self::ShortSpan { span, length_mm, least_mm } => format!(
                "{} is {} long, but this stiff belt requires at least {}. Move its wheels apart.",
                strand(span),
                mm(length_mm),
                mm(least_mm)
            ),
            Self::CastTooFast { wheel, speed, limit } => format!(
                "The stock version of {} is cast iron. It would run at {}, above the limit of {}. Order it in steel.",
                name(wheel),
                show(Quantity::Velocity, speed),
                brief(Quantity::Velocity, limit)
            ),
            Self::HighRatio { wheel, ratio, most } => format!(
                "The ratio to {} is {}, above the recommended maximum of {}. Use two stages.",
                name(wheel),
                show(Quantity::Number, ratio),
                brief(Quantity::Number, most)
            ),
            Self::Oil => "The belt is exposed to oil, but its maker does not state a good oil resistance. Shield \
                it, or ask the maker."
                .into(),
            Self::Antistatic => "The belt must be antistatic, but the standard version is not. Order it certified to ISO \
                9563, or choose an antistatic grade."
                .into(),
            Self::GoesSlack { span, shortfall } => {
                format!("{} goes slack{}", strand(span), teller.shortfall(shortfall))
            }
            Self::Resonance { span, wheel, span_hz, shaft_hz, band, duty, under_load } => format!(
                "{} has a natural frequency of {}{}. That is within {} of the {} at which {} turns{}, so \
                 the span may vibrate. Change its length.",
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
                "{} reaches the end of its {} at an estimated tension of {}. Below {} the belt will jump teeth. {}",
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
                "Tensioning stretches a new belt by {}, so {} must move {}. Its slot allows only {}. \
                 Lengthen the slot.",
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
            Self::Supply(Listing::Order) => "This belt is listed, but not in stock.".into(),
            Self::Supply(Listing::Borrowed) => {
                "This length is listed only for the next lower grade. Ask the maker.".into()
            }
            Self::Supply(Listing::Doubtful) => {
                "This length may be made only in a special form, such as double-sided. Ask the maker.".into()
            }
            Self::Supply(Listing::OnRequest) => {
                "This grade is available in this short length only on request. Ask the maker.".into()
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
            Self::WidthIsLowerBound => "This width is only a minimum, because no table rates the belt for this duty. Ask the \
                maker for the width before you order."
                .into(),
            Self::PulleyNotStock { wheel } => format!("{} is listed, but not in stock.", name(wheel)),
            Self::MadeToOrder { wheel } => {
                format!("{} is made to order.", name(wheel))
            }
            Self::UnlistedBore { wheel, bore_mm } => format!(
                "The bush of {} is not listed with a bore of {}. Have it bored, or use a listed size.",
                name(wheel),
                mm(bore_mm)
            ),
            Self::BoreUnchecked { wheel, most_mm } => format!(
                "The catalogue gives no maximum bore for {}, so {} is assumed. Confirm that the shaft fits its hub.",
                name(wheel),
                mm(most_mm)
            ),
            Self::Balancing { wheel, grade } => format!(
                "{} needs balancing in two planes, grade {}, at this speed. State it in the order.",
                name(wheel),
                brief(Quantity::Number, grade)
            ),
            Self::SameTeethMeet { wheel, grooves } => format!(
                "Each belt tooth always meets the same {} of {}. Another belt length spreads the wear more evenly.",
                if grooves == 1 { "groove" } else { "two grooves" },
                name(wheel)
            ),
            Self::TakeUpMoved { wheel, by_mm } => format!(
                "To fit this belt, {} moves {} from its entered position. Check that it can move so far, \
                 or try another length.",
                name(wheel),
                mm(by_mm.round())
            ),
            Self::FittingShort { wheel, needed_mm, freed_mm } => {
                let frees = if freed_mm < 1.0 {
                    "almost nothing".into()
                } else {
                    format!("about {}", mm(freed_mm.floor()))
                };
                format!(
                    "To get the belt over the flanges, {} of slack is required, but moving {} gives \
                     {frees}. Put the belt on a pulley before you mount that pulley.",
                    mm(needed_mm),
                    name(wheel)
                )
            }
            Self::ReturnSpanSlack(shortfall) => {
                format!("The belt's unloaded side sags{}", teller.shortfall(shortfall))
            }
            Self::SpeedNotReached { peak } => format!(
                "The travel is too short to reach full speed. The carriage reaches only {}.",
                show(Quantity::Velocity, peak)
            ),
        })
    }
}

fn no_path(fault: Fault, design: &Design) -> String {
    let (name, strand) = (|wheel| design.wheel_called(wheel), |span| design.span_name(span));
    match fault {
        Fault::Overlap(a, b) => format!("{} and {} overlap. Move them apart.", name(a), name(b)),
        Fault::Misses(wheel) => {
            let [inside, outside] =
                if design.has_moving_motor() { ["up", "down"] } else { ["outwards", "inwards"] };
            let way = if design.pulleys[wheel].side == Side::Inside { inside } else { outside };
            format!(
                "The belt does not touch {}. Move it {way}, or right-click it and move it to the belt's other side.",
                name(wheel)
            )
        }
        Fault::SpansCross(a, b) => {
            format!("The belt crosses itself: {} crosses {}. Move one of their wheels.", strand(a), strand(b))
        }
        Fault::Through { span, circle } => {
            format!("{} runs through {}. Move the wheel away from the belt.", strand(span), name(circle))
        }
        Fault::RightToLeft => format!(
            "On a moving-motor axis, the pulley and the idlers are listed from left to right, so {} must \
             be to the right of {}.",
            name(design.pulleys.len() - 1),
            name(0)
        ),
        Fault::ClampsTooNear => "The clamps must be further apart than the wheels. Move them apart.".into(),
        Fault::InsideOut if design.has_moving_motor() => {
            "The belt cannot pass these wheels. It must run under the first and the last wheel, which \
             touch its back."
                .into()
        }
        Fault::InsideOut => {
            "The belt cannot form a loop around these wheels. List them clockwise, and check which side \
             of the belt each one is on."
                .into()
        }
    }
}
