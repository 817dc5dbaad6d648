//! Obstacles, the frame's drawing and routes in the window.

use super::*;
use crate::design::Footprint;
use crate::solver::Verdict;

impl Window {
    fn click_at(&mut self, x: f64, y: f64) {
        let at = self.on_screen(x, y);
        self.glide(at, at);
        self.button(at, true);
        self.button(at, false);
        self.settle();
    }

    fn take_tool(&mut self, name: &str) {
        self.click("Add obstacle");
        self.click(name);
    }

    fn import(&mut self, name: &str) {
        self.click("Add obstacle");
        self.click_first("Import the frame");
        self.enter_path(
            &Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("tests/fixtures/frames/{name}.dxf")),
        );
    }
}

fn without_obstacles() -> Window {
    Window::with(Design { obstacles: Vec::new(), ..case("obstacle-in-a-span") })
}

#[test]
fn an_obstacle_is_drawn_dragged_typed_and_deleted_each_in_one_step() {
    let mut window = without_obstacles();
    window.take_tool("Rectangle");
    window.drag((200.0, 80.0), (260.0, 120.0));
    assert_eq!(
        window.design().obstacles,
        [Footprint::rectangle(Point::new(200.0, 80.0), Point::new(260.0, 120.0))]
    );
    window.drag((230.0, 100.0), (230.0, 60.0));
    assert_eq!(window.design().obstacles[0].centre(), Point::new(230.0, 60.0));
    assert!(window.shows("runs into obstacle") && window.shows("Find a route"));
    window.enter("Centre y", "0");
    assert_eq!(window.app().state.solved.solution.verdict(), Verdict::Pass);
    // The teeth are 41.95 mm from the line of centres.
    assert!(window.app().canvas.texts().any(|text| text == "clearance 21.95 mm"));
    window.click("Delete obstacle 1");
    assert!(window.design().obstacles.is_empty());
    for y_mm in [0.0, 60.0, 100.0] {
        window.ctrl(Key::Z);
        assert_eq!(window.design().obstacles[0].centre(), Point::new(230.0, y_mm));
    }
}

#[test]
fn a_polygon_is_clicked_corner_by_corner_and_refused_if_it_crosses_itself() {
    let mut window = without_obstacles();
    for (corners, count) in [
        ([(100.0, 80.0), (200.0, 140.0), (200.0, 80.0), (100.0, 140.0)], 0),
        ([(100.0, 80.0), (200.0, 80.0), (200.0, 140.0), (100.0, 140.0)], 1),
    ] {
        window.take_tool("Polygon");
        corners.into_iter().chain([corners[0]]).for_each(|(x, y)| window.click_at(x, y));
        assert_eq!(
            (window.design().obstacles.len(), window.shows("crosses or touches itself")),
            (count, count == 0)
        );
    }
}

#[test]
fn a_frame_is_imported_snapped_to_and_picked_from() {
    let mut window = without_obstacles();
    window.import("ezdxf-r12");
    assert!(window.shows("The file states no unit") && window.design().underlay.is_none());
    window.click("Millimetres");
    assert!(window.shows("Left out: texts (1)"));
    window.click("OK");
    window.drag((456.0, 0.0), (302.0, 167.0));
    assert_eq!(window.design().pulleys[1].position(), Point::new(300.0, 170.0));
    window.take_tool("Outline from the frame");
    window.click_at(180.0, 0.0);
    let slot = window.design().obstacles[0].area().bounds();
    assert_near(slot.width(), 100.0, 0.11);
    assert_eq!(Design::from_ron(&window.design().to_ron()).unwrap(), window.design());
}

#[test]
fn a_file_that_is_refused_leaves_the_design_as_it_was() {
    let mut window = without_obstacles();
    let before = window.design();
    window.import("absent");
    assert!(window.shows("The design is unchanged") && window.design() == before);
}

#[test]
fn a_hole_of_the_frame_is_put_on_a_shaft() {
    let mut window = without_obstacles();
    window.import("ezdxf-r12");
    window.click("Millimetres");
    window.click("OK");
    window.click("Put one of its holes on pulley 1");
    let before = window.design().underlay.unwrap().bounds();
    window.click_at(300.0, 170.0);
    assert_near(
        window.design().underlay.unwrap().bounds().origin().distance(before.origin() - (300.0, 170.0)),
        0.0,
        1e-3,
    );
}

#[test]
fn a_route_is_sought_between_the_typed_shafts_of_a_pair() {
    let mut window = Window::with(case("obstacle-in-a-span"));
    window.click("Find a route for the belt");
    assert_eq!(window.design().moving_wheel(), None);
}

#[test]
fn a_shaft_that_need_not_turn_against_the_motor_turns_with_it() {
    let mut window = Window::with(crate::testing::fixture("format-3/obstacles"));
    window.app_mut().state.selected = Some(2);
    window.settle();
    window.click("It must turn against the motor");
    let design = window.design();
    assert!((0..4).all(|wheel| !design.is_loaded(wheel) || !design.must_turn_against_driver(wheel)));
}
