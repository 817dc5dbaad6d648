//! What a drag on the drawing does to the project.

use super::Camera;
use super::barrier_drag::BarrierDrag;
use super::guides::{Guides, snap_belts};
use crate::app::background::Background;
use crate::app::notices;
use crate::app::state::State;
use crate::catalog::Catalog;
use crate::design::{self, Barrier, Design, TakeUp, limits};
use crate::drawing::{Ink, Owner, carriage_track, ride, round_step};
use crate::editing::{Edit, NewWheel, Note, centre_ends, enter_take_up_place, sets_guide_aside};
use crate::geometry::{Circle, Guide, Path, Point, Track, Vec2, norm, unit};
use crate::project::{Place, Project};
use crate::solver::{Placement, circles, pitch_radius_mm, try_out};

/// How near a guide or another wheel's axis a drag snaps, in points of the screen.
pub const SNAP: f64 = 7.0;

pub enum Grip {
    View,
    Wheel(Box<WheelDrag>),
    /// The centre dimension, where the shaft that it moves must stay on its slide or arc, or in its slot.
    Centres {
        from: Point,
        along: Vec2,
        centre_mm: f64,
    },
    SlideHandle(usize),
    PivotHandle(usize),
    Carriage,
    Barrier(Box<BarrierDrag>),
}

pub struct WheelDrag {
    pub wheel: usize,
    /// From the pointer to the wheel's centre.
    offset: Vec2,
    /// A line that the wheel must stay on.
    rail: Option<(Point, Vec2)>,
    /// The direction in which it may still move to fit a belt without losing its alignment.
    free: Option<Vec2>,
    /// It has snapped to the centre of a circle of the frame, and stays there whatever the belt.
    is_in_hole: bool,
    pub guides: Option<Guides>,
    pub guides_work: Option<Background<Guides>>,
    /// The view that the guides were worked out for.
    guides_for: Option<Camera>,
}

impl Grip {
    /// Takes hold of what lay under the pointer at `from`. Both points are in the design's coordinates.
    pub fn take(owner: Option<Owner>, from: Point, now: Point, state: &mut State) -> Self {
        let solved = state.solved.clone();
        let (design, drive) = (&solved.design, solved.drive());
        let centre = |wheel: usize| drive.layout.circles[wheel].centre;
        let rail = |moved: usize, fixed: usize| Some((centre(moved), unit(centre(moved) - centre(fixed))));
        let (wheel, rail) = match (owner, drive.layout.take_up.map(|take_up| take_up.circle)) {
            (Some(Owner::Wheel(wheel)), _) if design.pulleys[wheel].locked => {
                state.notice = Some((
                    Ink::Caution,
                    "That wheel is locked. Unlock it from its right-click menu, or with L.".into(),
                ));
                return Self::View;
            }
            // A linear axis is drawn at its incline, so its pulleys move only along it.
            (Some(Owner::Wheel(wheel)), _)
                if drive.axis().is_some() && design.pulleys.len() == 2 && !design.has_moving_motor() =>
            {
                (wheel, rail(wheel, 1 - wheel))
            }
            (Some(Owner::Wheel(wheel)), _) => (wheel, None),
            (Some(Owner::CentreDimension), _) => match centre_ends(design) {
                Some((moved, fixed))
                    if design.moving_shaft() == Some(moved)
                        && (design.take_up.is_some() || design.slot_mm.is_some()) =>
                {
                    let apart = centre(moved) - centre(fixed);
                    return Self::Centres { from, along: unit(apart), centre_mm: norm(apart) };
                }
                Some((moved, fixed)) => (moved, rail(moved, fixed)),
                None => return Self::View,
            },
            (Some(Owner::Span(span)), _) => return Self::pull_idler(span, from, now, state),
            (Some(Owner::Barrier(barrier)), _) => return Self::barrier(Some(barrier), None, from, state),
            (Some(Owner::BarrierHandle(handle)), _) => {
                return Self::barrier(state.selected_barrier, Some(handle), from, state);
            }
            (Some(Owner::Carriage), _) => return Self::Carriage,
            (Some(handle), Some(wheel)) => {
                return if handle == Owner::SlideHandle {
                    Self::SlideHandle(wheel)
                } else {
                    Self::PivotHandle(wheel)
                };
            }
            _ => return Self::View,
        };
        if design.moving_wheel() == Some(wheel) {
            enter_take_up_place(&mut state.project, drive);
        }
        state.project.set_place(wheel, Place::Free(state.project.place(wheel).point()));
        state.selected = Some(wheel);
        Self::wheel(wheel, centre(wheel) - from, rail)
    }

    fn barrier(barrier: Option<Barrier>, handle: Option<usize>, from: Point, state: &mut State) -> Self {
        let from = from + ride(state.solved.drive(), state.carriage);
        barrier
            .and_then(|barrier| BarrierDrag::take(barrier, handle, from, state))
            .map_or(Self::View, |drag| Self::Barrier(Box::new(drag)))
    }

    fn wheel(wheel: usize, offset: Vec2, rail: Option<(Point, Vec2)>) -> Self {
        Self::Wheel(Box::new(WheelDrag {
            wheel,
            offset,
            rail,
            free: None,
            is_in_hole: false,
            guides: None,
            guides_work: None,
            guides_for: None,
        }))
    }

    /// Pulled outwards, a span gets an idler inside it; pushed inwards, one on its back. The side then
    /// stays for the whole drag.
    fn pull_idler(span: usize, from: Point, now: Point, state: &mut State) -> Self {
        let solved = state.solved.clone();
        let (design, drive) = (&solved.design, solved.drive());
        let Some(line) = drive.layout.path().map(|path| path.spans[span]).filter(|_| design.can_add_pulley())
        else {
            return Self::View;
        };
        let outwards = (now - from).dot(line.outward()) > 0.0;
        let kind = if outwards { NewWheel::InsideIdler } else { NewWheel::BackIdler };
        let idler = kind.pulley(design, drive, now);
        let (wheel, radius) =
            (state.project.insert_wheel(span, &idler), pitch_radius_mm(&idler, &drive.product));
        state.selected = Some(wheel);
        if sets_guide_aside(design, &state.project.present_design()) {
            state.notice = Some((Ink::Caution, notices::of_note(Note::GuideSetAside, design, state.style())));
        }
        Self::wheel(
            wheel,
            (line.nearest(from) - from) + line.outward() * if outwards { -radius } else { radius },
            None,
        )
    }

    pub fn follow(&mut self, pointer: Point, unsnapped: bool, camera: &Camera, state: &mut State) {
        let step = grid_step_mm(camera, state);
        match self {
            Self::View => {}
            Self::Barrier(drag) => {
                drag.follow(pointer + ride(state.solved.drive(), state.carriage), step, state)
            }
            Self::Wheel(drag) => drag.follow(pointer, unsnapped, camera.dot_mm(), step, state),
            Self::Centres { from, along, centre_mm } => {
                let wanted_mm = round_to(*centre_mm + (pointer - *from).dot(*along), step);
                state.apply(Edit::DragCentres(limits::SPAN.clamp(wanted_mm)));
            }
            Self::SlideHandle(wheel) => {
                let angle = (pointer - state.project.place(*wheel).point()).atan2().to_degrees();
                let angle_deg = round_to(angle, if unsnapped { 1.0 } else { 5.0 });
                state.project.set_take_up(
                    Some(TakeUp::Slide { pulley: *wheel + 1, angle_deg }),
                    state.solved.design.slot_mm,
                );
            }
            Self::PivotHandle(wheel) => {
                let [x_mm, y_mm] = [pointer.x, pointer.y]
                    .map(|mm| round_to(mm, step))
                    .map(|mm| limits::COORDINATE.clamp(mm));
                state.project.set_take_up(
                    Some(TakeUp::Pivot { pulley: *wheel + 1, x_mm, y_mm }),
                    state.solved.design.slot_mm,
                );
            }
            Self::Carriage => {
                // An axis's case holds for one end of the travel only.
                state.case = None;
                let pointer = pointer + ride(state.solved.drive(), state.carriage);
                if let Some(([start, end], _)) = carriage_track(state.solved.drive()) {
                    state.carriage = ((pointer - start).dot(end - start) / (end - start).hypot2().max(1e-9))
                        .clamp(0.0, 1.0);
                }
            }
        }
    }
}

/// A drag moves in steps of this.
pub fn grid_step_mm(camera: &Camera, state: &State) -> f64 {
    round_step(camera.dot_mm() / 2.0, state.style())
}

pub fn on_grid(point: Point, step_mm: f64) -> Point {
    Point::new(round_to(point.x, step_mm), round_to(point.y, step_mm))
}

fn round_to(value: f64, step: f64) -> f64 {
    ((value / step).round() * step * 1e6).round() / 1e6 + 0.0
}

impl WheelDrag {
    /// Whether no other wheel takes up what this one's move does to the belt. It is then drawn under
    /// the pointer, and comes to rest where the belt fits.
    pub fn fits_itself(&self, design: &Design) -> bool {
        design.pulleys.len() == 2 || design.moving_wheel().is_none_or(|moving| moving == self.wheel)
    }

    pub fn update_guides(&mut self, ctx: &egui::Context, camera: &Camera, state: &State) {
        if self.guides_for.replace(*camera) != Some(*camera) {
            let (mut design, drive) = (state.project.present_design(), state.solved.drive());
            design.belt.width_mm = design.belt.width_mm.or(drive.product.widths_mm().next_back());
            let (context, product, wheel, camera) = (ctx.clone(), drive.product.clone(), self.wheel, *camera);
            self.guides_work = Some(Background::start(ctx, move |cancel| {
                Guides::new(&context, &design, &product, wheel, &camera, cancel)
            }));
        }
        self.guides = Background::finish(&mut self.guides_work).or(self.guides.take());
    }

    /// Where the wheel must stand, moving as it is free to, for the path to have `length_mm`.
    fn fitted(&self, circles: &[Circle], length_mm: f64) -> Option<Point> {
        let mut slide = Track::along_bisector(circles, self.wheel);
        slide.guide = self.free.map_or(slide.guide, Guide::Slide);
        slide.follow(circles, 0.0, length_mm).ok().map(|travel| slide.position(travel))
    }

    fn follow(&mut self, pointer: Point, unsnapped: bool, dot_mm: f64, step: f64, state: &mut State) {
        let product = state.solved.drive().product.clone();
        let (design, reach) = (&mut state.project.present_design(), SNAP * dot_mm);
        let wanted = pointer + self.offset;
        let mut at = on_grid(wanted, step);
        let hole = design
            .underlay
            .as_ref()
            .filter(|_| !unsnapped && self.rail.is_none())
            .and_then(|underlay| underlay.centre_near(wanted, reach));
        self.is_in_hole = hole.is_some();
        self.free = None;
        if let Some((origin, along)) = self.rail {
            (at, self.free) = (origin + along * round_to((wanted - origin).dot(along), step), Some(along));
        } else if let Some(hole) = hole {
            at = hole;
        } else if !unsnapped {
            let others = || {
                design
                    .pulleys
                    .iter()
                    .enumerate()
                    .filter(|(i, _)| *i != self.wheel)
                    .map(|(_, pulley)| pulley.position())
            };
            if let Some(level) = others().find(|other| (other.y - wanted.y).abs() < reach) {
                (at.y, self.free) = (level.y, Some(Vec2::new(1.0, 0.0)));
            } else if let Some(plumb) = others().find(|other| (other.x - wanted.x).abs() < reach) {
                (at.x, self.free) = (plumb.x, Some(Vec2::new(0.0, 1.0)));
            }
        }
        design.pulleys[self.wheel].move_to(at);
        state.project.shift(self.wheel, at);

        let circles = circles(design, &product);
        let Some(path) = Path::trace(&circles).ok().filter(|_| !product.open_ended) else { return };
        // A move nearly along a fit guide cannot reach the next belt, so the wheel may then leave its alignment.
        self.free = self
            .free
            .filter(|free| self.rail.is_some() || free.dot(path.bisector(&circles, self.wheel)).abs() > 0.3);
        let kept = design.belt.teeth.filter(|_| state.editor.keep_belt);
        let off = |teeth: &u32| (product.length_mm(*teeth) - path.length).abs();
        let nearest = kept
            .or(snap_belts(&product, path.length, 1).into_iter().min_by(|a, b| off(a).total_cmp(&off(b))));
        let snapped = nearest.filter(|_| !unsnapped && hole.is_none()).and_then(|teeth| {
            Some((
                teeth,
                self.fitted(&circles, product.length_mm(teeth))
                    .filter(|&fitted| norm(fitted - at) < reach)?,
            ))
        });
        let teeth = match snapped {
            Some((teeth, fitted)) => {
                state.project.shift(self.wheel, fitted);
                Some(teeth)
            }
            None if unsnapped => Some(kept.unwrap_or(product.whole_teeth(path.length))),
            // The solver takes the nearest belt that the take-up can reach.
            None => kept.or_else(|| {
                let open =
                    Design { belt: design::Belt { teeth: None, ..design.belt.clone() }, ..design.clone() };
                try_out(&open, &product, Catalog::built_in(), Placement::TakenUp).drive.layout.belt_teeth()
            }),
        };
        if design.belt.teeth.is_some() || unsnapped {
            state.project.choice.belt.teeth =
                teeth.filter(|&teeth| limits::BELT_TEETH.holds(teeth.into())).or(design.belt.teeth);
        }
    }

    /// The project as it would be if the wheel were let go now, where that moves the wheel.
    pub fn at_rest(&self, unsnapped: bool, state: &State) -> Option<Project> {
        let (design, drive) = (state.project.present_design(), state.solved.drive());
        let circles = circles(&design, &drive.product);
        if self.is_in_hole {
            let mut project = state.project.clone();
            project.set_place(self.wheel, Place::Typed(project.place(self.wheel).point()));
            return Some(project);
        }
        if unsnapped
            || drive.product.open_ended
            || !self.fits_itself(&design)
            || Path::trace(&circles).is_err()
        {
            return None;
        }
        let mut project = state.project.clone();
        let takes_up = design.moving_wheel() == Some(self.wheel);
        match drive.length_mm().and_then(|length| self.fitted(&circles, length)) {
            Some(fitted) if !(takes_up && design.take_up.is_some()) => project.shift(self.wheel, fitted),
            _ if takes_up => enter_take_up_place(&mut project, drive),
            _ => return None,
        }
        Some(project)
    }
}
