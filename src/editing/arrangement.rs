//! Turning an axis's loop into a moving motor, and back. The driver stays, and the other wheels are laid out anew.

use super::wheels::NewWheel;
use crate::design::{Arrangement, Design, Duty, Pulley, Role, limits};
use crate::geometry::{Point, Side};
use crate::solver::{self, Drive};

/// Between the rims of neighbouring wheels.
const CLEARANCE_MM: f64 = 8.0;

/// Where the present axis has no path to take the length from.
const USUAL_LENGTH_MM: f64 = 1000.0;

fn length_mm(drive: &Drive) -> f64 {
    limits::SPAN.clamp(drive.carriage().map_or(USUAL_LENGTH_MM, |carriage| carriage.room_mm.round()))
}

fn driver_at(design: &Design, x_mm: f64, y_mm: f64) -> Pulley {
    Pulley { side: Side::Inside, x_mm, y_mm, floating: false, ..design.pulleys[design.driver()].clone() }
}

fn arrange(design: &mut Design, arrangement: Arrangement, pulleys: Vec<Pulley>) {
    (design.pulleys, design.take_up, design.slot_mm) = (pulleys, None, None);
    (design.measure_on_span, design.belt.teeth) = (None, None);
    if let Duty::Linear(duty) = &mut design.duty {
        (duty.arrangement, duty.carriage_on_span) = (arrangement, None);
    }
}

/// Two idlers on the belt's back lead it half round the driver.
pub(super) fn make_moving_motor(design: &mut Design, drive: &Drive) {
    let driver = &drive.wheels[design.driver()];
    let idler = NewWheel::BackIdler.pulley(design, drive, Point::ZERO);
    design.pulleys = vec![idler.clone(), driver_at(design, 0.0, 0.0)];
    let idler_mm = 2.0 * solver::circles(design, &drive.product)[0].radius;
    let aside_mm = ((driver.pitch_diameter_mm + idler_mm) / 2.0).ceil();
    let above_mm = ((driver.part.rim_mm() + idler_mm) / 2.0 + CLEARANCE_MM).ceil();
    let pulleys =
        vec![idler.clone().at(-aside_mm, 0.0), driver_at(design, 0.0, above_mm), idler.at(aside_mm, 0.0)];
    let clamp_distance_mm = limits::SPAN.clamp(length_mm(drive).max(6.0 * aside_mm));
    arrange(design, Arrangement::MovingMotor { clamp_distance_mm }, pulleys);
}

pub(super) fn make_loop(design: &mut Design, drive: &Drive) {
    let driver = driver_at(design, 0.0, 0.0);
    let far = Pulley::new(Role::Driven, driver.wheel, Side::Inside, Point::new(length_mm(drive), 0.0));
    arrange(design, Arrangement::Loop, vec![driver, far]);
}
