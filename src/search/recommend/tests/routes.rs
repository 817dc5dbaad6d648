//! Machines whose belt needs a route.

use std::sync::atomic::AtomicBool;

use crate::catalog::Catalog;
use crate::design::{Barrier, Design, Footprint, Pulley, Role, Rotation, TakeUp};
use crate::geometry::{Point, Side};
use crate::project::Project;
use crate::search::route::generated;
use crate::search::{Change, Culprit, Filter, NoDrive, Pick, cures, recommend};
use crate::solver::{Clearance, Verdict};
use crate::testing::solved;

fn picks(job: &Design) -> Result<Vec<Pick>, NoDrive> {
    recommend(&Project::of(job), Catalog::built_in(), &Filter::default(), &AtomicBool::new(false)).picks
}

/// Each is `(x, y, wanted rpm)`, and the motor at the origin turns clockwise at 1450 rpm.
fn job(shafts: &[(f64, f64, f64)]) -> Design {
    let driven =
        shafts.iter().map(|&(x, y, rpm)| Pulley { wanted_rpm: Some(rpm), ..Pulley::driven(24).at(x, y) });
    let pulleys = [Pulley::driver(24)].into_iter().chain(driven);
    Design::builder("omega-5m").power_kw(1.5, 1450.0).pulleys(pulleys).take_up(TakeUp::Fixed).build().unwrap()
}

/// It passes, each shaft stands where it was and turns as it should, and an idler with a slot takes up.
fn assert_serves(pick: &Pick, job: &Design) {
    let (design, solution) = (&pick.design, solved(&pick.design));
    assert_eq!(solution.verdict(), Verdict::Pass, "{}", design.to_ron());
    let results = solution.results().unwrap();
    for shaft in job.pulleys.iter().filter(|pulley| pulley.role == Role::Driven) {
        let found = results
            .pulleys
            .iter()
            .find(|pulley| (pulley.x_mm, pulley.y_mm) == (Some(shaft.x_mm), Some(shaft.y_mm)))
            .unwrap();
        let rpm = found.speed_rpm.unwrap() * if found.turns == Rotation::Clockwise { 1.0 } else { -1.0 };
        assert!((rpm / shaft.wanted_rpm.unwrap() - 1.0).abs() <= 0.02 + 1e-9, "{}", design.to_ron());
    }
    assert!(
        design.proposed_tensioner().is_some()
            && design.slot_mm.is_some()
            && design.with_role(Role::Idler).count() <= 4
    );
    assert!(results.least_clearance_mm.is_none_or(|mm| mm >= 5.0 - 1e-6));
    assert_eq!((&design.obstacles, &design.enclosure), (&job.obstacles, &job.enclosure));
}

#[test]
fn a_shaft_that_turns_backwards_gets_a_double_sided_belt() {
    for job in [job(&[(500.0, 0.0, 725.0), (250.0, 40.0, -1450.0)]), job(&[(400.0, 0.0, -725.0)])] {
        let picks = picks(&job).unwrap();
        picks.iter().for_each(|pick| assert_serves(pick, &job));
        assert!(picks[0].found.product.profile.double_sided);
    }
}

#[test]
fn a_shaft_inside_the_others_is_reached_with_its_wrap() {
    let job = job(&[(600.0, 0.0, 1450.0), (300.0, 170.0, 1450.0), (300.0, 520.0, 1450.0)]);
    let first = picks(&job).unwrap().remove(0);
    assert_serves(&first, &job);
    let drive = solved(&first.design).drive.unwrap();
    assert!(
        first.design.loaded().all(|wheel| drive.wrap_deg(wheel).unwrap() >= 60.0)
            && !drive.product.profile.double_sided
    );
}

/// Three shafts turn against the motor between them, so no idler is needed but the tensioner.
#[test]
fn the_motor_runs_on_the_back_where_that_saves_idlers_and_alternatives_stay_on_the_machine() {
    let job = job(&[(-250.0, 120.0, -1450.0), (250.0, 120.0, -1450.0), (0.0, -400.0, -1450.0)]);
    let first = picks(&job).unwrap().remove(0);
    assert_serves(&first, &job);
    assert_eq!(
        (first.design.pulleys[first.design.driver()].side, first.design.pulleys.len()),
        (Side::Outside, 5)
    );
    let mut project = Project::of(&job);
    project.keep_alternative("routed", &first.choice);
    let reopened = Project::of(&project.design());
    assert!(!reopened.has_own_machine(0) && reopened.design() == project.design());
}

#[test]
fn jobs_that_are_cut_from_working_layouts_get_a_route() {
    let jobs: Vec<Design> = (0..8).map(|seed| generated::job(seed, 3 + seed as usize % 3, 3)).collect();
    let routed = jobs.iter().filter(|job| {
        picks(job).is_ok_and(|picks| picks.iter().inspect(|pick| assert_serves(pick, job)).count() > 0)
    });
    assert_eq!(routed.count(), jobs.len());
}

#[test]
fn with_no_route_the_obstacle_in_the_way_is_named() {
    let mut job = job(&[(600.0, 0.0, 725.0), (500.0, 300.0, 725.0)]);
    let wall = Footprint::rectangle(Point::new(250.0, -900.0), Point::new(270.0, 900.0));
    job.obstacles = vec![Footprint::circle(Point::new(-300.0, 0.0), Point::new(-280.0, 0.0)), wall];
    job.enclosure = Some(Footprint::rectangle(Point::new(-400.0, -400.0), Point::new(900.0, 600.0)));
    let culprit = |job: &Design| {
        if let Err(NoDrive::NoRoute(attempt)) = picks(job) { attempt.culprit } else { panic!() }
    };
    assert_eq!(culprit(&job), Culprit::Blocked(Barrier::Obstacle(1)));
    job.obstacles = vec![Footprint::circle(Point::new(610.0, 0.0), Point::new(630.0, 0.0))];
    assert_eq!(culprit(&job), Culprit::NearBarrier(1, Barrier::Obstacle(0)));
}

#[test]
fn a_pairs_search_keeps_clear_of_an_obstacle() {
    let mut job = job(&[(400.0, 0.0, 725.0)]);
    (job.take_up, job.obstacles) =
        (None, vec![Footprint::rectangle(Point::new(100.0, 68.0), Point::new(600.0, 100.0))]);
    for pick in picks(&job).unwrap() {
        let least = Clearance::least(&pick.design, &solved(&pick.design).drive.unwrap()).unwrap();
        assert!(pick.design.is_pair() && least.gap.mm >= 5.0 && pick.found.outside_mm[1] < 126.0);
    }
}

#[test]
fn a_toothed_wheel_on_the_back_is_cured_by_a_double_sided_belt() {
    let on_back = Pulley { side: Side::Outside, ..Pulley::driven(32).at(250.0, 10.0) };
    let pulleys = [Pulley::driver(40), on_back, Pulley::driven(56).at(500.0, 0.0)];
    let design =
        Design::builder("omega-8m").width_mm(30.0).power_kw(1.0, 1450.0).pulleys(pulleys).build().unwrap();
    let all = cures(&solved(&design), Catalog::built_in());
    let cure = all.iter().find(|cure| matches!(cure.change, Change::DoubleSided { .. })).unwrap();
    let cured = solved(&cure.design);
    assert!(cured.verdict() == Verdict::Pass && cured.drive.unwrap().product.pulleys.id == "8M");
}
