//! Jobs that call for two stages.

use super::*;
use crate::design::{Footprint, Pulley, Stage, Target};

fn picks(job: &Design, two_stages: bool) -> Vec<Pick> {
    let filter = Filter { two_stages, ..Filter::default() };
    recommend(&Project::of(job), Catalog::built_in(), &filter, &AtomicBool::new(false)).picks.unwrap()
}

fn fixed_shafts(output: Point, output_rpm: f64) -> Design {
    let pulleys = [Pulley::driver(24), Pulley::driven(24).at(output.x, output.y)];
    let target = Target { speed_rpm: Some(output_rpm), ..Target::default() };
    Design::builder("omega-5m")
        .power_kw(0.75, 3000.0)
        .pulleys(pulleys)
        .take_up(TakeUp::Fixed)
        .target(target)
        .build()
        .unwrap()
}

/// Its file passes and gives the speed, and each stage has a take-up. Gives where the input and the output come to stand.
fn ends_of(pick: &Pick, output_rpm: f64) -> [Point; 2] {
    let solution = solved(&Design::from_ron(&pick.design.to_ron()).unwrap());
    assert_eq!(solution.verdict(), Verdict::Pass, "{}", pick.design.to_ron());
    let both = solution.stages.as_ref().unwrap().both();
    let teeth =
        |stage: usize, wheel: usize| f64::from(both[stage].design.pulleys[wheel].wheel.teeth().unwrap());
    let ratio = teeth(0, both[0].layshaft()) / teeth(0, both[0].end()) * teeth(1, both[1].end())
        / teeth(1, both[1].layshaft());
    assert!((3000.0 / ratio / output_rpm - 1.0).abs() <= 0.02 + 1e-9);
    assert!(both.iter().all(|each| each.design.moving_wheel().is_some()));
    both.map(|each| each.centre(each.end()))
}

#[test]
fn twenty_to_one_gets_two_stages_within_the_centres() {
    let all = picks(&pair(motor(0.75, 3000.0), 150.0, (270.0, 330.0)), false);
    assert!(all.len() > 1 && all[0].why == Reason::Recommended);
    for pick in &all {
        let [input, output] = ends_of(pick, 150.0);
        assert!((269.9..=330.1).contains(&input.distance(output)) && output == Point::ZERO);
        assert!(pick.found.merit() >= all[0].found.merit());
    }
    let again = picks(&all[0].design, false);
    assert!(again.iter().all(|pick| ends_of(pick, 150.0)[1] == Point::ZERO));
}

#[test]
fn typed_shafts_stay_and_those_on_one_axis_get_equal_centres() {
    for output in [Point::new(250.0, -180.0), Point::ZERO] {
        for pick in picks(&fixed_shafts(output, 200.0), false) {
            assert_eq!(ends_of(&pick, 200.0), [Point::ZERO, output]);
            let [first, second] = &**pick.stages.as_ref().unwrap();
            assert!(output != Point::ZERO || (first.centre_mm - second.centre_mm).abs() < 0.01);
        }
    }
}

#[test]
fn a_small_ratio_gets_two_stages_only_on_request() {
    let job = fixed_shafts(Point::new(400.0, 0.0), 1000.0);
    assert!(picks(&job, false).iter().all(|pick| pick.stages.is_none()));
    assert!(picks(&job, true).iter().all(|pick| ends_of(pick, 1000.0)[1].x == 400.0));
}

#[test]
fn the_layshaft_goes_to_the_side_that_is_free() {
    let mut job = fixed_shafts(Point::new(500.0, 0.0), 200.0);
    job.obstacles.push(Footprint::Rectangle {
        x_mm: 250.0,
        y_mm: 650.0,
        width_mm: 3000.0,
        height_mm: 1000.0,
    });
    let first = &picks(&job, false)[0];
    ends_of(first, 200.0);
    assert!(first.design.entered_stage(Stage::Second).pulleys[0].y_mm < 0.0);
}

#[test]
fn the_layshaft_keeps_what_was_entered_and_its_limits_hold() {
    let mut job = fixture("format-3/stages");
    (job.pulleys[1].max_load_n, job.target.min_bearing_life_h) = (Some(700.0), Some(1e6));
    for pick in picks(&job, false) {
        let (kept, entered) = (&pick.design.pulleys[pick.design.driven()], &job.pulleys[1]);
        assert_eq!(
            (kept.bore_mm, &kept.bearings, kept.max_load_n),
            (entered.bore_mm, &entered.bearings, Some(700.0))
        );
        let layshaft = solved(&pick.design).layshaft().unwrap();
        assert!(layshaft.plane_mm == 64.0 && layshaft.peak_n <= Some(700.0));
        assert!(layshaft.bearings.iter().all(|bearing| bearing.life_h >= Some(1e6)));
    }
}

#[test]
fn a_motors_slide_and_slot_are_kept_and_a_locked_layshaft_is_not_moved() {
    let mut job = fixed_shafts(Point::new(500.0, 0.0), 200.0);
    (job.take_up, job.slot_mm) = (Some(TakeUp::Slide { pulley: 1, angle_deg: 180.0 }), Some((-90.0, 30.0)));
    let mut first = picks(&job, false).remove(0).design;
    assert_eq!((first.take_up, first.slot_mm), (job.take_up, job.slot_mm));
    first.pulleys[1].locked = true;
    let none =
        recommend(&Project::of(&first), Catalog::built_in(), &Filter::default(), &AtomicBool::new(false));
    assert!(matches!(none.picks, Err(NoDrive::LockedLayshaft)));
    assert_eq!(none.job.pulleys[1].position(), Point::new(500.0, 0.0));
}
