//! Turning an axis's loop into a moving motor, and back. The driver stays, and the other wheels are laid out anew.

use super::wheels::NewWheel;
use crate::design::{Arrangement, Design, Duty, PastedWheel, Pulley, Role, limits};
use crate::geometry::{Point, Side};
use crate::project::Project;
use crate::solver::{self, Drive};

/// Between the rims of neighbouring wheels.
const CLEARANCE_MM: f64 = 8.0;

/// Where the present axis has no path to take the length from.
const USUAL_LENGTH_MM: f64 = 1000.0;

fn length_mm(drive: &Drive) -> f64 {
    limits::SPAN.clamp(drive.carriage().map_or(USUAL_LENGTH_MM, |carriage| carriage.room_mm.round()))
}

fn driver_at(design: &Design, x_mm: f64, y_mm: f64) -> PastedWheel {
    let mut pulley = Pulley { side: Side::Inside, ..design.pulleys[design.driver()].clone() };
    pulley.enter_place(Point::new(x_mm, y_mm));
    PastedWheel { pulley, was: Some(design.driver()) }
}

fn new_wheel(pulley: Pulley) -> PastedWheel {
    PastedWheel { pulley, was: None }
}

fn arrange(project: &mut Project, arrangement: Arrangement, wheels: &[PastedWheel]) {
    project.replace_wheels(wheels);
    project.set_take_up(None, None);
    project.choice.belt.teeth = None;
    if let Duty::Linear(duty) = &mut project.machine.duty {
        duty.arrangement = arrangement;
    }
}

/// Two idlers on the belt's back lead it half round the driver.
pub(super) fn make_moving_motor(project: &mut Project, drive: &Drive) {
    let design = project.present_design();
    let driver = &drive.wheels[design.driver()];
    let idler = NewWheel::BackIdler.pulley(&design, drive, Point::ZERO);
    let idler_mm = 2.0 * solver::pitch_radius_mm(&idler, &drive.product);
    let aside_mm = ((driver.pitch_diameter_mm + idler_mm) / 2.0).ceil();
    let above_mm = ((driver.part.rim_mm() + idler_mm) / 2.0 + CLEARANCE_MM).ceil();
    let [left, right] = [-aside_mm, aside_mm].map(|x_mm| new_wheel(idler.clone().at(x_mm, 0.0)));
    let clamp_distance_mm = limits::SPAN.clamp(length_mm(drive).max(6.0 * aside_mm));
    arrange(
        project,
        Arrangement::MovingMotor { clamp_distance_mm },
        &[left, driver_at(&design, 0.0, above_mm), right],
    );
}

pub(super) fn make_loop(project: &mut Project, drive: &Drive) {
    let driver = driver_at(&project.present_design(), 0.0, 0.0);
    let far = Pulley::new(Role::Driven, driver.pulley.wheel, Side::Inside, Point::new(length_mm(drive), 0.0));
    arrange(project, Arrangement::Loop, &[driver, new_wheel(far)]);
}
