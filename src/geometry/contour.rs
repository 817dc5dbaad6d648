//! Lines of equal value over a sampled rectangle.

use super::{Point, Rect};

/// Samples at the corners of `columns − 1` by `rows − 1` cells, row by row from the lowest.
#[derive(Clone, Debug)]
pub struct Grid<T> {
    pub area: Rect,
    pub columns: usize,
    pub rows: usize,
    pub samples: Vec<T>,
}

impl<T> Grid<T> {
    pub fn sample(area: Rect, columns: usize, rows: usize, mut at: impl FnMut(Point) -> T) -> Self {
        let mut grid = Self { area, columns, rows, samples: Vec::new() };
        grid.samples = (0..columns * rows).map(|index| at(grid.point(index))).collect();
        grid
    }

    fn point(&self, index: usize) -> Point {
        let part = |step: usize, count: usize| step as f64 / (count - 1) as f64;
        Point::new(
            self.area.x0 + self.area.width() * part(index % self.columns, self.columns),
            self.area.y0 + self.area.height() * part(index / self.columns, self.rows),
        )
    }

    /// For each of the ascending `levels`, the pieces of its line, by marching squares. A cell with
    /// a corner that has no value is left out.
    pub fn contours(&self, levels: &[f64], value: impl Fn(&T) -> Option<f64>) -> Vec<Vec<[Point; 2]>> {
        let mut lines = vec![Vec::new(); levels.len()];
        for cell in (0..self.columns * (self.rows - 1)).filter(|cell| (cell + 1) % self.columns != 0) {
            let corners = [cell, cell + 1, cell + 1 + self.columns, cell + self.columns];
            let [Some(a), Some(b), Some(c), Some(d)] = corners.map(|corner| value(&self.samples[corner]))
            else {
                continue;
            };
            let values = [a, b, c, d];
            let first = levels.partition_point(|&level| level <= a.min(b).min(c).min(d));
            let end = levels.partition_point(|&level| level <= a.max(b).max(c).max(d));
            for index in first..end {
                let level = levels[index];
                let mut cuts = (0..4).filter_map(|i| {
                    let (from, to) = (values[i], values[(i + 1) % 4]);
                    ((from < level) != (to < level)).then(|| {
                        self.point(corners[i])
                            .lerp(self.point(corners[(i + 1) % 4]), (level - from) / (to - from))
                    })
                });
                while let (Some(start), Some(end)) = (cuts.next(), cuts.next()) {
                    lines[index].push([start, end]);
                }
            }
        }
        lines
    }
}
