//! Motors, bearings, and replacing a V-belt.

use super::jobs::FAN;
use super::*;
use crate::catalog::{FlangeMotor, IecMotor};
use crate::design::{Bearing, Duty, Start};
use crate::testing::fixture;

#[test]
fn an_iec_motor_is_stored_with_its_own_speed_and_its_start_and_it_slides() {
    let mut window = Window::at_first_start();
    window.choose("Motor type", "IEC, 4 poles, about 1450 rpm");
    window.choose("Size", "1.5 kW, frame 90L");
    window.choose("Starting method", "Direct on line");
    window.fill_all(&[("Output speed", "2:1"), ("Centre distance", "400"), ("Driven machine", "water pump")]);
    assert!(window.shows("2.5 times the rated torque is assumed") && window.shows("Max. start torque"));
    window.click_first("Use ");
    let design = window.design();
    assert_eq!(
        (design.pulleys[0].iec_motor, design.pulleys[0].bore_mm),
        (Some(IecMotor::new(1.5, 4)), Some(24.0))
    );
    assert!(matches!(design.duty, Duty::Rotary(duty) if duty.speed_rpm == 1415.0));
    assert_eq!((design.service.start, design.moving_wheel()), (Some(Start::DirectOnLine), Some(0)));

    window.choose("Size", "2.2 kW, frame 100L");
    assert!(
        matches!(window.design().duty, Duty::Rotary(duty) if (duty.power_kw, duty.speed_rpm) == (Some(2.2), 1445.0))
    );
    window.ctrl(Key::Z);
    assert_eq!(window.design(), design);
}

#[test]
fn a_servo_is_given_by_its_flange_and_its_two_torques() {
    let mut window = Window::at_first_start();
    window.choose("Motor type", "Servo, 60 mm flange");
    window.fill_all(&[("Rated torque", "1.27"), ("Peak torque", "1"), ("Motor speed", "3000")]);
    assert!(window.shows("cannot be less than the rated torque"));
    window.fill_all(&[
        ("Peak torque", "3.8"),
        ("Output speed", "3:1"),
        ("Centre distance", "150"),
        ("Driven machine", "spindle"),
    ]);
    window.click_first("Use ");
    let design = window.design();
    assert_eq!(
        (design.pulleys[0].flange_motor, design.starting_torque_nm()),
        (Some(FlangeMotor::Servo(60)), Some(3.8))
    );
}

#[test]
fn with_no_power_the_form_finds_pulleys_for_a_belt() {
    let mut window = Window::at_first_start();
    window.click("A belt that you have");
    window.fill_all(&[("Its marking", "600-5M-15"), ("Motor speed", "1000"), ("Output speed", "2:1")]);
    assert!(window.shows("No load is entered"));
    window.click_first("Use ");
    assert_eq!(window.drive().size(), "600 5M 15");
}

#[test]
fn a_v_belts_marking_leads_to_a_timing_belt_in_its_place() {
    let mut window = Window::new();
    window.enter("Belt marking", "SPA 1600");
    window.fill_all(&[("Motor pulley", "130.6"), ("Driven pulley", "255.6"), FAN[0], FAN[1], FAN[6]]);
    // 5.5 kW for 8 h on 250 days, from 95 to 98 %, is 337 kWh.
    assert!(
        window.shows("saves about 340 kWh") && window.shows("3 % more power") && window.shows("jumps teeth")
    );
    window.click_first("Use ");
    let (design, drive) = (window.design(), window.drive());
    assert_near(drive.turning[1].speed_rpm, 725.0, 14.5);
    // 1600 = 2a + π · 187.5 + 125² / 4a
    assert_near(drive.layout.centre_mm(), 501.6, 25.5);
    assert!(drive.wheels[1].pitch_diameter_mm <= 256.0 && design.title.notes.contains("V-belt SPA"));
}

#[test]
fn a_bearing_is_typed_by_its_size_or_its_rating_and_a_mistake_changes_nothing() {
    let mut window = Window::with(fixture("format-3/design"));
    window.app_mut().state.selected = Some(1);
    window.settle();
    let before = window.design();
    for (field, text, problem) in
        [("Bearing 1", "6408", "The catalogue has"), ("Position 2", "70", "already at this position")]
    {
        window.enter(field, text);
        assert!(window.shows(problem) && window.design() == before, "{field}");
    }
    window.enter("Bearing 1", "40.5 kN");
    window.enter("Bearing 2", "UCP208");
    assert_eq!(
        window.design().pulleys[1].bearings,
        [Bearing::rated(70.0, 40_500.0), Bearing::sized(270.0, "UCP208")]
    );
}

#[test]
fn a_bearing_is_dragged_along_its_shaft_in_one_step() {
    let mut window = Window::with(fixture("format-3/design"));
    let before = window.design();
    let x_mm = window.drive().layout.circles[1].centre.x;
    let [from, to] = [270.0, 180.0].map(|at_mm| {
        let app = window.app();
        app.canvas.side_camera(&app.state).unwrap().project(crate::geometry::Point::new(x_mm, -at_mm))
    });
    window.button(from, true);
    window.glide(from, to);
    window.button(to, false);
    window.settle();
    assert_near(window.design().pulleys[1].bearings[1].at_mm, 180.0, 2.0);
    window.ctrl(Key::Z);
    assert_eq!(window.design(), before);
}
