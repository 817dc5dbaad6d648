//! A comparison, filtered, sorted and thinned for the screen.

use std::collections::HashSet;
use std::sync::Arc;

use crate::app::plots::Axis;
use crate::report::column::Column;
use crate::search::{Arrangement, Comparison, Filter, Rank};
use crate::units::{Quantity, Style};

/// The scatter keeps one drive for each cell of a grid this fine.
const SCATTER_CELLS: f64 = 110.0;

#[derive(Clone, Debug, PartialEq)]
pub struct Query {
    pub filter: Filter,
    pub rank: Rank,
    /// Every drive, and not only each product's best.
    pub all: bool,
    /// A column, and whether it descends; else by rank.
    pub sort: Option<(Column, bool)>,
    pub scatter: [Column; 2],
    pub style: Style,
}

impl Default for Query {
    fn default() -> Self {
        let scatter = [Column::Volume, Column::ServiceFactor];
        Self {
            filter: Filter::default(),
            rank: Rank::default(),
            all: false,
            sort: None,
            scatter,
            style: Style::default(),
        }
    }
}

pub struct View {
    pub comparison: Arc<Comparison>,
    pub arrangement: Arrangement,
    /// The table's drives, in its order.
    pub rows: Vec<usize>,
    pub columns: Vec<Column>,
    pub axes: [Axis; 2],
    /// Drives and their places on the axes.
    pub scatter: Vec<(usize, [f64; 2])>,
}

impl View {
    pub fn new(comparison: Arc<Comparison>, query: &Query) -> Self {
        let drives = &comparison.drives;
        let mut arrangement =
            Arrangement::new(drives, &query.filter, query.rank).led_by(comparison.lead(), drives);
        if !query.all {
            arrangement = arrangement.folded(drives);
        }
        let mut rows = if query.all { arrangement.ranked.clone() } else { arrangement.best.clone() };
        if let Some((column, descends)) = query.sort {
            rows.sort_by(|&a, &b| {
                if descends {
                    column.order(&drives[b], &drives[a])
                } else {
                    column.order(&drives[a], &drives[b])
                }
            });
        }
        let axes = query.scatter.map(|column| {
            Axis::log(column.names().0, column.names().1.unwrap_or(Quantity::Number), query.style)
        });
        let plotted = |&index: &usize| {
            let [x, y] = query.scatter.map(|column| column.number(&drives[index]));
            Some((index, [axes[0].plotted(x?), axes[1].plotted(y?)]))
        };
        let mut scatter: Vec<(usize, [f64; 2])> = arrangement.ranked.iter().filter_map(plotted).collect();
        scatter.sort_by_key(|point| !arrangement.unbeaten[point.0]);
        let cells = [0, 1].map(|axis| {
            let (least, most) = scatter
                .iter()
                .fold((f64::MAX, f64::MIN), |(a, b), point| (a.min(point.1[axis]), b.max(point.1[axis])));
            ((most - least) / SCATTER_CELLS).max(1e-9)
        });
        let mut taken = HashSet::new();
        scatter.retain(|(_, at)| taken.insert([0, 1].map(|axis| (at[axis] / cells[axis]) as i64)));
        let columns = Column::for_job(&comparison.job, drives);
        Self { comparison, arrangement, rows, columns, axes, scatter }
    }

    /// How many drives pass, and with `of_table` how many of them its rows are.
    pub fn count_words(&self, of_table: bool) -> String {
        let (all, kept, rows) =
            (self.comparison.drives.len(), self.arrangement.ranked.len(), self.rows.len());
        let mut words = match all {
            0 => return String::new(),
            _ if !self.comparison.complete => {
                format!("The search stopped after {all} drives. Narrow the target.")
            }
            1 if kept == 1 => "One drive passes.".into(),
            _ if all == kept => format!("{all} drives pass."),
            _ => format!("{all} drives pass, and {kept} of them match the filters."),
        };
        if of_table && rows < kept {
            let rows = if rows == 1 { "one row".into() } else { format!("{rows} rows") };
            words += &format!(" The table shows the best drive of each product, in {rows}.");
        }
        words
    }
}
