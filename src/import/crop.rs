//! The part of an underlay that lies in a region.

use super::join::open_stroke;
use crate::design::{Stroke, Underlay, Vertex};
use crate::geometry::Rect;

/// A line, an arc or a circle that reaches into the region is kept whole.
pub fn cropped(underlay: &Underlay, region: Rect) -> Underlay {
    let reaches_in = |[from, to]: [Vertex; 2]| Stroke::Open(vec![from, to]).bounds().overlaps(region);
    let mut strokes = Vec::new();
    for (_, stroke) in underlay.within(region) {
        let (Stroke::Open(vertices) | Stroke::Closed(vertices)) = stroke else {
            strokes.push(stroke.clone());
            continue;
        };
        let closing = stroke.is_closed().then(|| [vertices[vertices.len() - 1], vertices[0]]);
        let sides: Vec<([Vertex; 2], bool)> =
            vertices.array_windows().copied().chain(closing).map(|side| (side, reaches_in(side))).collect();
        if sides.iter().all(|side| side.1) {
            strokes.push(stroke.clone());
            continue;
        }
        for run in sides.split(|side| !side.1) {
            let end = run.last().map(|&([_, (x, y, _)], _)| (x, y, 0.0));
            strokes
                .extend(end.map(|end| open_stroke(run.iter().map(|side| side.0[0]).chain([end]).collect())));
        }
    }
    Underlay::new(strokes)
}
