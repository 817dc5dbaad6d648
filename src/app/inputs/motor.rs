//! The motor that each driver sits on.

use egui::Ui;

use crate::app::field::{Form, entry};
use crate::app::state::State;
use crate::app::theme;
use crate::catalog::{FlangeMotor, IecMotor, MotorSeries, Motors};
use crate::design::{Duty, Role, Rotary, StatedMotor, limits};
use crate::drawing::Ink;
use crate::report::wheel_title;
use crate::units::Quantity::{Length, Rpm};
use crate::units::{KW_PER_HP, Style};

const NOT_GIVEN: &str = "Not given";
const NEMA: &str = "NEMA";

/// The entries of a menu for every servo and stepper. Gives the one that was chosen.
pub fn flange_entries(ui: &mut Ui, present: Option<FlangeMotor>, style: Style) -> Option<FlangeMotor> {
    let motors = Motors::built_in().flanges.iter().map(|size| size.motor);
    motors.fold(None, |chosen, motor| {
        entry(ui, present == Some(motor), StatedMotor::Flange(motor).words(style)).then_some(motor).or(chosen)
    })
}

/// Says what a motor's shaft is checked against.
pub fn limit_remark(ui: &mut Ui, motor: StatedMotor, style: Style) {
    let words = match (motor, motor.radial_limit()) {
        (StatedMotor::Nema { .. }, _) => "The pulley is checked against NEMA's minimum diameter.".into(),
        (_, Some(limit)) => format!("Makers allow a radial load of {}.", limit.words(style)),
        (_, None) => "No radial limit was found for this frame.".into(),
    };
    theme::remark(ui, Ink::Muted, format!("{words} Hover here for the source."))
        .on_hover_text(motor.source());
}

pub fn show(form: &mut Form, state: &mut State) {
    let (solved, style) = (state.solved.clone(), form.style);
    for wheel in solved.design.with_role(Role::Driver) {
        form.ui.push_id(wheel, |ui| {
            if solved.design.has_several(Role::Driver) {
                ui.label(wheel_title(&solved.design, wheel));
            }
            fields(&mut Form { ui, style }, wheel, state);
        });
    }
}

fn fields(form: &mut Form, wheel: usize, state: &mut State) {
    let (solved, style) = (state.solved.clone(), form.style);
    let present = solved.design.pulleys[wheel].motor();
    let power_kw = solved.drive().turning.get(wheel).and_then(|turning| turning.power_kw).unwrap_or(1.0);
    let mut motor = present;
    kind_menu(form, &mut motor, power_kw);
    form.ui.push_id("size", |ui| match &mut motor {
        Some(StatedMotor::Iec(iec)) => size_menu(&mut Form { ui, style }, iec),
        Some(StatedMotor::Nema { hp }) => _ = Form { ui, style }.number("Rated hp", hp, limits::HORSEPOWER),
        Some(StatedMotor::Flange(_)) | None => {}
    });
    if motor != present {
        take_motor(wheel, motor, state);
    }
    form.ui.push_id("limit", |ui| match present {
        Some(_) if solved.design.motor_under(wheel).is_none() => {
            theme::remark(
                ui,
                Ink::Muted,
                "The pulley is on the gearbox shaft. Select the pulley, and enter the gearbox's load limit there.",
            );
        }
        Some(motor) if motor.radial_limit().is_some() && solved.design.motor_limit(wheel).is_none() => {
            theme::remark(ui, Ink::Muted, "The load limit that you entered for the pulley replaces the makers' value.");
        }
        Some(motor) => limit_remark(ui, motor, style),
        None => {}
    });
}

/// Another kind of motor begins as the smallest that gives `power_kw`.
fn kind_menu(form: &mut Form, motor: &mut Option<StatedMotor>, power_kw: f64) {
    let (style, series_name) = (form.style, |poles: u32| format!("IEC, {poles} poles"));
    let (kind, flange) = match *motor {
        None => (NOT_GIVEN.into(), None),
        Some(StatedMotor::Iec(iec)) => (series_name(iec.poles), None),
        Some(StatedMotor::Nema { .. }) => (NEMA.into(), None),
        Some(stated @ StatedMotor::Flange(flange)) => (stated.words(style), Some(flange)),
    };
    let smallest = |series: &MotorSeries| {
        let size = series.sizes.iter().find(|size| size.power >= 0.99 * power_kw).or(series.sizes.last())?;
        Some(StatedMotor::Iec(IecMotor::new(size.power, series.poles)))
    };
    form.menu("Motor type", &kind, |ui| {
        let hp = limits::HORSEPOWER.clamp((10.0 * power_kw / KW_PER_HP).round() / 10.0);
        let iec = Motors::built_in().iec_series().map(|series| (series_name(series.poles), smallest(series)));
        let nema = (NEMA.to_owned(), Some(StatedMotor::Nema { hp }));
        for (name, first) in [(NOT_GIVEN.to_owned(), None)].into_iter().chain(iec).chain([nema]) {
            if entry(ui, name == kind, &name) && name != kind {
                *motor = first;
            }
        }
        *motor = flange_entries(ui, flange, style).map(StatedMotor::Flange).or(*motor);
    });
}

fn size_menu(form: &mut Form, motor: &mut IecMotor) {
    let style = form.style;
    let Some((series, present)) = Motors::built_in().iec(*motor) else { return };
    // The panel is too narrow for the word "frame".
    form.menu("Size", &series.size_words(present, style).replace("frame ", ""), |ui| {
        for size in &series.sizes {
            if entry(ui, size == present, series.size_words(size, style)) {
                motor.power_kw = size.power;
            }
        }
    });
}

/// An IEC motor brings its shaft, and to a rotary drive with one driver its speed too. The duty's power follows it unless
/// that was another than the last motor's.
fn take_motor(wheel: usize, motor: Option<StatedMotor>, state: &mut State) {
    let solved = state.solved.clone();
    let (design, style) = (&solved.design, state.style());
    let iec =
        |motor| if let Some(StatedMotor::Iec(iec)) = motor { Motors::built_in().iec(iec) } else { None };
    let has_gearbox = design.axis().is_some_and(|duty| duty.gearing() != 1.0);
    let shaft_mm = iec(motor).and_then(|(series, size)| series.shaft_mm(size)).filter(|_| !has_gearbox);
    state.edit_details(wheel, |details| {
        (details.motor, details.bore_mm) = (motor, shaft_mm.or(details.bore_mm))
    });
    let Some((series, size)) =
        iec(motor).filter(|_| design.axis().is_none() && !design.has_several(Role::Driver))
    else {
        return;
    };
    let last_kw = iec(design.pulleys[wheel].motor()).map(|(_, size)| size.power);
    let speed_rpm = series.rated_rpm(size);
    state.project.machine.duty = Duty::Rotary(match design.duty {
        Duty::Rotary(duty) if duty.has_load() && (last_kw.is_none() || duty.power_kw != last_kw) => {
            Rotary { speed_rpm, ..duty }
        }
        _ => Rotary { power_kw: Some(size.power), torque_nm: None, speed_rpm },
    });
    let (speed, shaft) = (style.brief(Rpm, speed_rpm), style.brief(Length, shaft_mm.unwrap_or_default()));
    state.notice = Some((
        Ink::Good,
        format!("✓ This motor's speed of {speed} and its shaft diameter of {shaft} are now entered."),
    ));
}
