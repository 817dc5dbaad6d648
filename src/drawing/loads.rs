//! The forces on the drawing: arrows for the shaft loads, and a load case's span forces.

use super::annotate::span_gap;
use super::ink::{Dash, Ink, Pen};
use super::labels::{Label, Labels, beside};
use super::linear::carriage_middle;
use super::list::{Drawing, Layer, Shape};
use super::scene::Scene;
use crate::geometry::{Point, Vec2, norm, unit};
use crate::solver::Case;
use crate::units::Quantity;

/// Each straight piece of belt with its force, a carriage's span in two, and the span that it lies in.
fn pieces(scene: &Scene, case: &Case) -> Vec<([Point; 2], f64, usize)> {
    let mut pieces = Vec::new();
    for (index, span) in scene.path.iter().flat_map(|path| &path.spans).enumerate() {
        let [start_n, end_n] = case.span_ends_n(index);
        let clamps =
            scene.path.as_ref().and_then(|path| path.clamps).or(carriage_middle(scene).map(|at| [at; 2]));
        match clamps.filter(|_| scene.drive.has_carriage_on(index)) {
            Some([behind, ahead]) => {
                pieces.extend([([span.start, ahead], start_n, index), ([behind, span.end], end_n, index)])
            }
            None => pieces.push(([span.start, span.end], start_n, index)),
        }
    }
    pieces
}

/// A band along each piece of belt, as wide as its force is great.
pub(super) fn bands(scene: &Scene, drawing: &mut Drawing) {
    let Some(case) = scene.case() else { return };
    let pieces = pieces(scene, case);
    let greatest_n = pieces.iter().map(|piece| piece.1).fold(f64::MIN_POSITIVE, f64::max);
    let belt_dots = scene.drive.product.profile.belt_height_mm / scene.dots(1.0);
    for ([start, end], force_n, _) in pieces.into_iter().filter(|piece| piece.1 > 0.0) {
        let pen = Pen::new(Ink::Load, belt_dots + 2.0 + 8.0 * force_n / greatest_n);
        drawing.stroke(Layer::Shading, pen, Shape::Line(start, end));
    }
}

pub(super) fn span_forces(scene: &Scene, case: &Case, drawing: &mut Drawing, labels: &mut Labels) {
    let pieces = pieces(scene, case);
    let (least_n, greatest_n) = pieces
        .iter()
        .fold((f64::MAX, 0.0_f64), |(least, most), piece| (least.min(piece.1), most.max(piece.1)));
    for ([start, end], force_n, span) in pieces {
        let force = scene.view.style.show(Quantity::Force, force_n);
        let full = match force_n {
            _ if force_n > greatest_n * (1.0 - 1e-9) => format!("{force}, tight"),
            _ if force_n > least_n + 1e-9 * greatest_n => force.clone(),
            _ if case.goes_slack() => format!("{force}, {}", scene.drive.gone_slack_words()),
            _ => format!("{force}, slack side"),
        };
        let outward = scene.path.as_ref().map_or(Vec2::ZERO, |path| path.spans[span].outward());
        let places = || beside(start, end, outward, span_gap(scene) + scene.dots(5.0));
        let _placed = [full, force].into_iter().any(|text| {
            labels
                .place(&Label { layer: Layer::Shading, ..Label::new(text, Ink::Load) }, places(), drawing)
                .is_some()
        });
    }
}

/// Arrows from each centre, in proportion: solid for the static load of a new belt, dashed running.
/// A load case shows its own alone.
/// Gives each wheel's loads in words, for its own label. An arrow may end nearer to another wheel.
pub(super) fn load_arrows(scene: &Scene, drawing: &mut Drawing, labels: &mut Labels) -> Vec<Vec<String>> {
    let Some(peak) = scene
        .drive
        .peak_shaft_load_n()
        .filter(|&peak| (scene.view.load_arrows || scene.case().is_some()) && peak > 0.0)
    else {
        return Vec::new();
    };
    let largest = (0..scene.circles.len()).map(|wheel| scene.outer_radius(wheel)).fold(0.0, f64::max);
    let scale = (largest + scene.dots(30.0)) / peak;
    let mut captions = vec![Vec::new(); scene.circles.len()];
    for (wheel, circle) in scene.circles.iter().enumerate() {
        let Some(load) = scene.drive.shaft_loads.get(wheel) else { continue };
        let arrows = match scene.case().zip(scene.drive.layout.path()) {
            Some((case, path)) => vec![(case.shaft_load(path, wheel), Dash::Solid, " on the shaft")],
            None => {
                let running = scene.drive.running_load(wheel).map(|force| (force, Dash::Dashed, " running"));
                [(load.direction * load.new_n, Dash::Solid, " static")].into_iter().chain(running).collect()
            }
        };
        for (force, dash, kind) in arrows.into_iter().filter(|arrow| arrow.0 != Vec2::ZERO) {
            let direction = crate::geometry::rotate(unit(force), scene.view.tilt);
            let tip = circle.centre + direction * (norm(force) * scale).max(scene.dots(12.0));
            let shaft = Shape::Line(circle.centre, tip - direction * scene.dots(7.0));
            drawing.stroke(Layer::Shading, Pen::new(Ink::Load, 1.6).with(dash), shaft);
            drawing.arrowhead(Layer::Shading, Ink::Load, tip, direction);
            labels.avoid_line(circle.centre, tip);
            captions[wheel].push(scene.view.style.show(Quantity::Force, norm(force)) + kind);
        }
    }
    captions
}
