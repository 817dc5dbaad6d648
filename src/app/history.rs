//! Undo and redo, as snapshots of the project.

use crate::project::Project;

pub struct History {
    /// The project when the last gesture ended.
    committed: Project,
    past: Vec<Project>,
    future: Vec<Project>,
}

impl History {
    pub fn new(project: &Project) -> Self {
        Self { committed: project.clone(), past: Vec::new(), future: Vec::new() }
    }

    /// Makes all that changed since the last call one step.
    pub fn commit(&mut self, project: &Project) {
        if *project != self.committed {
            self.past.push(std::mem::replace(&mut self.committed, project.clone()));
            self.future.clear();
        }
    }

    /// Takes `project` for the one that was last committed, which is the same design.
    pub fn amend(&mut self, project: &Project) {
        self.committed.clone_from(project);
    }

    pub fn can_undo(&self, project: &Project) -> bool {
        !self.past.is_empty() || *project != self.committed
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    pub fn undo(&mut self, project: &mut Project) {
        self.commit(project);
        Self::step(&mut self.committed, &mut self.past, &mut self.future, project);
    }

    pub fn redo(&mut self, project: &mut Project) {
        self.commit(project);
        Self::step(&mut self.committed, &mut self.future, &mut self.past, project);
    }

    fn step(committed: &mut Project, from: &mut Vec<Project>, to: &mut Vec<Project>, project: &mut Project) {
        if let Some(other) = from.pop() {
            project.clone_from(&other);
            to.push(std::mem::replace(committed, other));
        }
    }
}
