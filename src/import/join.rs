//! Joins lines and arcs that meet end to end, so that an outline which was drawn in pieces is closed.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::design::{Stroke, Vertex};

/// Ends meet where they round to the same multiple of this.
const GRID_MM: f64 = 0.01;

type Node = (i64, i64);

fn node(&(x, y, _): &Vertex) -> Node {
    // Coordinates are whole micrometres, so none lies on the edge between two multiples.
    let cell = |mm: f64| (mm / GRID_MM + 0.47).floor() as i64;
    (cell(x), cell(y))
}

fn ends(piece: &[Vertex]) -> [Node; 2] {
    [node(&piece[0]), node(&piece[piece.len() - 1])]
}

/// A bulge belongs to the vertex that its arc leaves.
fn reversed(piece: &[Vertex]) -> Vec<Vertex> {
    let bulges = piece.iter().rev().skip(1).map(|vertex| -vertex.2 + 0.0).chain([0.0]);
    piece.iter().rev().zip(bulges).map(|(&(x, y, _), bulge)| (x, y, bulge)).collect()
}

pub fn open_stroke(vertices: Vec<Vertex>) -> Stroke {
    match vertices[..] {
        [(x0, y0, 0.0), (x1, y1, _)] => Stroke::Line(x0, y0, x1, y1),
        _ => Stroke::Open(vertices),
    }
}

/// Pieces are joined only where exactly two meet, since the way on is not known at a fork. A piece that is drawn twice
/// counts once.
pub fn joined(strokes: Vec<Stroke>) -> Vec<Stroke> {
    let (mut done, mut pieces, mut seen) = (Vec::new(), Vec::new(), FxHashSet::default());
    for stroke in strokes {
        let piece = match stroke {
            Stroke::Line(x0, y0, x1, y1) => vec![(x0, y0, 0.0), (x1, y1, 0.0)],
            Stroke::Open(vertices) => vertices,
            closed => {
                done.push(closed);
                continue;
            }
        };
        let shape = |piece: &[Vertex]| {
            piece.iter().map(|vertex| (node(vertex), (vertex.2 * 1e5).round() as i64)).collect::<Vec<_>>()
        };
        let is_a_dot = piece.iter().all(|vertex| node(vertex) == node(&piece[0]));
        if !is_a_dot && seen.insert(shape(&piece).min(shape(&reversed(&piece)))) {
            pieces.push(Some(piece));
        }
    }
    let mut meeting: FxHashMap<Node, Vec<usize>> = FxHashMap::default();
    for (index, piece) in pieces.iter().flatten().enumerate() {
        ends(piece).into_iter().for_each(|end| meeting.entry(end).or_default().push(index));
    }
    for first in 0..pieces.len() {
        let Some(mut chain) = pieces[first].take() else { continue };
        for _each_end in 0..2 {
            while let end = ends(&chain)[1]
                && let [a, b] = meeting[&end][..]
                && let Some(next) = pieces[a].take().or_else(|| pieces[b].take())
            {
                chain.pop();
                chain.extend(if ends(&next)[0] == end { next } else { reversed(&next) });
            }
            chain = reversed(&chain);
        }
        let [start, end] = ends(&chain);
        done.push(if start == end && chain.len() > 2 {
            Stroke::Closed(chain[..chain.len() - 1].to_vec())
        } else {
            open_stroke(chain)
        });
    }
    done
}
