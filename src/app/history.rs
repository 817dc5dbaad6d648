//! Undo and redo, as snapshots of the design.

use crate::design::Design;

pub struct History {
    /// The design when the last gesture ended.
    committed: Design,
    past: Vec<Design>,
    future: Vec<Design>,
}

impl History {
    pub fn new(design: &Design) -> Self {
        Self { committed: design.clone(), past: Vec::new(), future: Vec::new() }
    }

    /// Makes all that changed since the last call one step.
    pub fn commit(&mut self, design: &Design) {
        if *design != self.committed {
            self.past.push(std::mem::replace(&mut self.committed, design.clone()));
            self.future.clear();
        }
    }

    pub fn can_undo(&self, design: &Design) -> bool {
        !self.past.is_empty() || *design != self.committed
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    pub fn undo(&mut self, design: &mut Design) {
        self.commit(design);
        Self::step(&mut self.committed, &mut self.past, &mut self.future, design);
    }

    pub fn redo(&mut self, design: &mut Design) {
        self.commit(design);
        Self::step(&mut self.committed, &mut self.future, &mut self.past, design);
    }

    fn step(committed: &mut Design, from: &mut Vec<Design>, to: &mut Vec<Design>, design: &mut Design) {
        if let Some(other) = from.pop() {
            design.clone_from(&other);
            to.push(std::mem::replace(committed, other));
        }
    }
}
