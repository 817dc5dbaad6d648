//! A drive as it is to be drawn.

use super::list::Shape;
use crate::design::Design;
use crate::geometry::{Circle, Path, Point, Rect, Span, Vec2, rotate};
use crate::solver::{self, Case, CaseKind, Drive, Plates, Severity, Solution};
use crate::units::Style;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Detail {
    /// Wheels and belt alone.
    Bare,
    /// With the wheels' numbers and the centre distance.
    Numbered,
    Full,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct View {
    /// The drawing's mm in one dot.
    pub dot_mm: f64,
    /// What can be seen. Labels stay within it, and teeth outside it are left out.
    pub window: Option<Rect>,
    pub style: Style,
    pub detail: Detail,
    /// Turns the design about its origin, to show a linear axis at its incline.
    pub tilt: f64,
    pub load_arrows: bool,
    /// With the take-up's handles, and with no finer detail than a dot shows.
    pub on_screen: bool,
    /// For CAD: no part is simplified for being small.
    pub is_exact: bool,
    /// The carriage's place along its travel, from 0 to 1.
    pub carriage: f64,
    /// A span to mark for the fitter.
    pub measured_span: Option<usize>,
    /// With an arrow for the way to move the take-up.
    pub for_the_fitter: bool,
    /// A load case whose span forces and shaft loads are shown.
    pub case: Option<CaseKind>,
}

impl View {
    pub fn new(dot_mm: f64, style: Style) -> Self {
        let detail = Detail::Full;
        Self {
            dot_mm,
            window: None,
            style,
            detail,
            tilt: 0.0,
            load_arrows: false,
            on_screen: false,
            is_exact: false,
            carriage: 0.5,
            measured_span: None,
            for_the_fitter: false,
            case: None,
        }
    }
}

/// A drive, turned by the view's tilt.
pub(super) struct Scene<'a> {
    pub design: &'a Design,
    pub drive: &'a Drive,
    pub view: View,
    pub circles: Vec<Circle>,
    pub path: Option<Path>,
    /// The wheels that an error names.
    pub culprits: Vec<usize>,
}

impl<'a> Scene<'a> {
    pub fn new(design: &'a Design, solution: &Solution, drive: &'a Drive, view: View) -> Self {
        let ride = super::moving_motor::ride_in(drive, &view);
        let posed = |circle: &Circle| Circle { centre: tilted(circle.centre + ride, view.tilt), ..*circle };
        let errors = solution.findings.iter().filter(|finding| finding.severity() == Severity::Error);
        Self {
            design,
            drive,
            view,
            path: drive.layout.path().map(|path| path.posed(ride, view.tilt)),
            culprits: errors.flat_map(|finding| finding.wheels(drive.wheels.len())).collect(),
            circles: drive.layout.circles.iter().map(posed).collect(),
        }
    }

    pub fn dots(&self, count: f64) -> f64 {
        count * self.view.dot_mm
    }

    /// Where a point of the design is drawn.
    pub fn place(&self, point: Point) -> Point {
        tilted(point, self.view.tilt)
    }

    pub fn outer_radius(&self, wheel: usize) -> f64 {
        outer_radius(self.drive, wheel)
    }

    pub fn is_visible(&self, centre: Point, radius: f64) -> bool {
        self.view.window.is_none_or(|window| window.inflate(radius, radius).contains(centre))
    }

    /// The free length that the fitter plucks: a whole span, or on a linear drive the part of it from
    /// its start to the carriage.
    pub fn measured(&self) -> Option<Span> {
        let index = self.view.measured_span?;
        let span = *self.path.as_ref()?.spans.get(index)?;
        let free = self
            .drive
            .carriage()
            .map(|carriage| carriage.measuring)
            .filter(|_| self.drive.has_carriage_on(index));
        let length = free.map_or(span.length, |free| free.length_mm.min(span.length));
        Some(Span { end: span.start + span.direction * length, length, ..span })
    }

    /// The tangents and arcs of wheels that make no belt.
    pub fn sketch(&self) -> Option<Path> {
        let path = solver::sketch(self.design, &self.drive.layout.circles).filter(|_| self.path.is_none())?;
        Some(path.posed(Vec2::ZERO, self.view.tilt))
    }

    /// The case that the view asks for, if the drive has it.
    pub fn case(&self) -> Option<&Case> {
        self.drive.cases.iter().find(|case| Some(case.kind) == self.view.case && case.has_forces())
    }

    /// Whether the belt passes the wheels in the order of their list, in the case on show.
    pub fn runs_forward(&self) -> bool {
        let is_reversed =
            matches!(self.case().map(|case| case.kind), Some(CaseKind::Rotary { reversed: true, .. }));
        self.drive.layout.runs_forward != is_reversed
    }

    /// Teeth are drawn where they can be told apart.
    pub fn shows_teeth(&self) -> bool {
        self.drive.product.pitch_mm() >= self.dots(3.5)
    }
}

pub(super) fn tilted(point: Point, tilt: f64) -> Point {
    if tilt == 0.0 { point } else { rotate(point.to_vec2(), tilt).to_point() }
}

/// Over flange and belt.
fn outer_radius(drive: &Drive, wheel: usize) -> f64 {
    let profile = &drive.product.profile;
    let belt = drive.layout.circles[wheel].radius + profile.back_side_mm().max(profile.tooth_side_mm());
    belt.max(drive.flange_as_built_mm(wheel).unwrap_or(0.0) / 2.0)
}

/// Each wheel's centre as it is drawn, and its radius over flange and belt.
pub fn wheel_discs(drive: &Drive, tilt: f64) -> impl Iterator<Item = (Point, f64)> {
    drive
        .layout
        .circles
        .iter()
        .enumerate()
        .map(move |(i, circle)| (tilted(circle.centre, tilt), outer_radius(drive, i)))
}

/// The box round a drive's wheels, its clamps and its take-up's pivot.
pub fn extent(drive: &Drive, tilt: f64) -> Rect {
    let wheels = wheel_discs(drive, tilt).map(|(centre, radius)| Shape::Circle { centre, radius }.bounds());
    let mut area = wheels.reduce(|a, b| a.union(b)).unwrap_or_default();
    if let Some([left, right]) = drive.layout.path().and_then(|path| path.clamps) {
        // The wheels may stand anywhere between the clamps.
        let (plate, top) = (
            Vec2::new(plate_mm(drive), 0.0),
            wheel_discs(drive, 0.0).map(|(centre, radius)| centre.y + radius).fold(left.y, f64::max),
        );
        let corners = [left - plate, right + plate].map(|end| [end, Point::new(end.x, top)]);
        area = corners.as_flattened().iter().fold(area, |area, &corner| area.union_pt(tilted(corner, tilt)));
    }
    match drive.layout.take_up.map(|take_up| take_up.guide) {
        Some(crate::geometry::Guide::Pivot(pivot)) => area.union_pt(tilted(pivot, tilt)),
        _ => area,
    }
}

/// The same round every belt of a solution.
pub fn whole_extent(solution: &Solution, tilt: f64) -> Rect {
    super::stages::over_belts(solution, |_, drive| extent(drive, tilt))
}

/// How far each plate reaches beyond the belt's free length.
pub(super) fn plate_mm(drive: &Drive) -> f64 {
    let teeth = drive.axis().and_then(|axis| Plates::of(&axis.duty, &drive.product).teeth);
    f64::from(teeth.unwrap_or(0)) * drive.product.pitch_mm()
}
