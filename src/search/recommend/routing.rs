//! Recommendations for a machine whose belt needs another route than the present one.
//!
//! The router proposes routes for an assumed size of pulleys. Each is then searched for its best drive, as a route of the
//! designer's would be. Routes with fewer idlers are tried first.

use std::sync::Arc;
use std::sync::atomic::Ordering;

use super::assumed::Assumed;
use super::branch_and_bound::BranchAndBound;
use super::brief::Brief;
use super::{MOST_PICKS, NoDrive, Pick, Reason, Request, Shortlist};
use crate::catalog::Product;
use crate::design::{Design, Role, limits};
use crate::project::{Choice, Project, Waypoint};
use crate::search::Observer;
use crate::search::merit::{Drawbacks, Risks, Score};
use crate::search::route::{Breadth, Culprit, Ground, MOST_IDLERS, Route, Router, lack_of_room};
use crate::solver::{Code, Finding, Placement, try_out};

/// So many routes of one stage are searched for a drive, and so many in all.
const ROUTES_OF_A_STAGE: usize = 3;
const MOST_ROUTES: usize = 60;
/// Once there is a drive, a better one is sought on up to so many routes in all.
const ROUTES_FOR_A_BETTER: usize = 15;

/// The route that came nearest to being possible.
#[derive(Clone, Debug)]
pub struct Attempt {
    pub culprit: Culprit,
    pub choice: Choice,
    /// The project that was asked about, with that choice.
    pub design: Design,
}

/// The best drive on one route. The present route has no brief.
struct Routed {
    brief: Option<Brief>,
    pick: Pick,
    has_idler_in_tight_span: bool,
}

struct Routing<'a, 'b> {
    request: Request<'a>,
    /// The machine with no idlers that can be moved.
    shafts: Project,
    observer: &'a mut Observer<'b, Option<Shortlist>>,
    /// The best first.
    found: Vec<Routed>,
    searched: usize,
    /// Why the first possible route gave no drive.
    failure: Option<NoDrive>,
    nearest: Option<(f64, Attempt)>,
}

impl Routed {
    /// An idler in a tight span is no drawback of any one belt, but it is one of a route.
    fn standing(&self) -> (Risks, usize, bool, (Drawbacks, Score)) {
        (
            self.pick.found.drawbacks.risks,
            self.pick.design.with_role(Role::Idler).count(),
            self.has_idler_in_tight_span,
            self.pick.found.merit(),
        )
    }
}

impl NoDrive {
    /// Where it is for lack of room that a possible route gave no drive.
    fn culprit(&self) -> Option<Culprit> {
        match self {
            Self::NoRoom => Some(Culprit::NoTensioner),
            Self::Fault(fault) => match &fault.1 {
                Finding::HitsObstacle { clearance, .. } => Some(Culprit::Blocked(clearance.barrier)),
                other => other.is_of_the_route().then_some(Culprit::NoTensioner),
            },
            _ => None,
        }
    }
}

impl Request<'_> {
    fn findings_of(self, design: &Design, product: &Arc<Product>) -> Vec<Finding> {
        try_out(design, product, self.catalog, Placement::AsEntered).findings
    }

    fn has_any(self, pick: &Pick, codes: &[Code]) -> bool {
        self.findings_of(&pick.design, &pick.found.product)
            .iter()
            .any(|finding| codes.contains(&finding.code()))
    }

    fn routed(self, brief: Option<Brief>, pick: Pick) -> Routed {
        Routed { has_idler_in_tight_span: self.has_any(&pick, &[Code::IdlerInTightSpan]), brief, pick }
    }

    /// The drives on the present route, and on others where that one is blocked or gives a pulley little wrap. Idlers and a
    /// take-up of the designer's own are replaced only where they give no drive at all.
    pub(super) fn picks_on_any_route(
        self,
        observer: &mut Observer<Option<Shortlist>>,
    ) -> (Result<Vec<Pick>, NoDrive>, bool) {
        let (present, job) = (self.project.present_design(), &self.brief.job);
        let is_ours = present.pulleys.iter().all(|pulley| pulley.role != Role::Idler || pulley.placed)
            && self.brief.adds_tensioner();
        let has_wrong_way = (0..job.pulleys.len()).any(|wheel| job.turns_the_wrong_way(wheel));
        let can_be_routed = job.axis().is_none()
            && self.filter.belt.is_none()
            && job.pulleys.len() + MOST_IDLERS < limits::MAX_WHEELS
            && job.loaded().all(|wheel| job.pulleys[wheel].wheel.teeth().is_some());
        let is_worth_trying = !has_wrong_way && (!is_ours || self.brief.has_plain_route());
        let given = (is_worth_trying || !can_be_routed).then(|| self.picks(observer));
        let is_blocked = || {
            present.product(self.catalog).is_ok_and(|product| {
                self.findings_of(&present, &product).iter().any(Finding::is_of_the_route)
            })
        };
        let stands = match &given {
            _ if !can_be_routed => true,
            Some(Ok(picks)) => !is_ours || !self.has_any(&picks[0], &[Code::SmallWrap]),
            Some(Err(why)) => why.holds_on_any_route() || !(is_ours || is_blocked()),
            None => false,
        };
        if let (true, Some(given)) = (stands, given.clone()) {
            return (given, false);
        }
        let first = given.iter().flatten().flatten().next().map(|pick| self.routed(None, pick.clone()));
        let mut routing = Routing {
            request: self,
            shafts: self.project.with_shafts_alone(),
            observer,
            found: first.into_iter().collect(),
            searched: 0,
            failure: None,
            nearest: None,
        };
        routing.search();
        routing.outcome(given)
    }
}

impl Routing<'_, '_> {
    fn search(&mut self) {
        let Request { catalog, filter, cancel, .. } = self.request;
        let brief = Brief::for_route(self.shafts.clone(), f64::INFINITY, catalog);
        let mut searcher = BranchAndBound::new(&brief, catalog, filter, cancel);
        let sizes = Assumed::all(&mut searcher);
        let Some(smallest) = sizes
            .iter()
            .min_by_key(|size| Score::of(size.product.pitch_diameter_mm(size.design.driver_teeth())))
        else {
            self.failure = Some(searcher.obstacle());
            return;
        };
        if let Some(culprit) = lack_of_room(&smallest.design, &smallest.product) {
            let waypoints = (0..brief.job.pulleys.len())
                .map(|wheel| Waypoint::Present(wheel, brief.job.pulleys[wheel].side));
            self.nearest = Some((0.0, self.attempt(culprit, &waypoints.collect::<Vec<_>>(), smallest)));
            return;
        }
        for breadth in [Breadth::QUICK, Breadth::THOROUGH] {
            for assumed in &sizes {
                self.search_with(assumed, breadth);
                if self.is_content() || !self.may_search() {
                    return;
                }
            }
            if !self.found.is_empty() {
                return;
            }
        }
    }

    /// Whether the best drive has no warning that more wrap would end.
    fn is_content(&self) -> bool {
        self.found
            .first()
            .is_some_and(|best| !self.request.has_any(&best.pick, &[Code::SmallWrap, Code::FewTeethInMesh]))
    }

    fn may_search(&self) -> bool {
        let most = if self.found.is_empty() { MOST_ROUTES } else { ROUTES_FOR_A_BETTER };
        self.searched < most && !self.request.cancel.load(Ordering::Relaxed)
    }

    /// Sound routes come first, stage by stage. The best of the others is the last resort.
    fn search_with(&mut self, assumed: &Assumed, breadth: Breadth) {
        let ground = Ground::new(&assumed.design, &assumed.product);
        let (mut router, mut last_resort) =
            (Router::new(&ground, breadth, self.request.cancel), None::<Route>);
        for _idlers in 0..=MOST_IDLERS {
            let routes = router.next_stage(ROUTES_OF_A_STAGE);
            for route in routes.iter().filter(|route| route.is_sound()) {
                self.search_route(&ground, route, assumed);
            }
            if self.is_content() || !self.may_search() {
                return;
            }
            for route in routes.into_iter().filter(|route| !route.is_sound()) {
                if self.nearest.as_ref().is_none_or(|nearest| route.penalty() < nearest.0)
                    && !route.is_possible()
                {
                    self.nearest = Some((
                        route.penalty(),
                        self.attempt(route.culprit(), &ground.waypoints(&route), assumed),
                    ));
                }
                if route.is_possible()
                    && last_resort.as_ref().is_none_or(|best| route.penalty() < best.penalty())
                {
                    last_resort = Some(route);
                }
            }
        }
        if let Some(route) = last_resort.filter(|_| self.found.is_empty()) {
            self.search_route(&ground, &route, assumed);
        }
    }

    fn search_route(&mut self, ground: &Ground, route: &Route, assumed: &Assumed) {
        if !self.may_search() {
            return;
        }
        self.searched += 1;
        let basis = self.shafts.along(&ground.waypoints(route));
        let brief = Brief::for_route(basis, ground.too_large_driver_mm(route), self.request.catalog);
        match (Request { brief: &brief, ..self.request }).first_pick() {
            Ok(pick) => self.found.push(self.request.routed(Some(brief), pick)),
            Err(why) if self.failure.is_none() => {
                let attempt =
                    why.culprit().map(|culprit| self.attempt(culprit, &ground.waypoints(route), assumed));
                self.failure = Some(attempt.map_or(why, |attempt| NoDrive::NoRoute(Box::new(attempt))));
            }
            Err(_) => {}
        }
        self.found.sort_by_key(Routed::standing);
        let so_far = || Some(self.request.shortlist(Ok(vec![self.found.first()?.pick.clone()]), true));
        let most = if self.found.is_empty() { MOST_ROUTES } else { ROUTES_FOR_A_BETTER };
        (self.observer)((self.searched as f32 / most as f32).min(1.0) / 2.0, &so_far);
    }

    /// `waypoints`, with the pulleys that were assumed.
    fn attempt(&self, culprit: Culprit, waypoints: &[Waypoint], assumed: &Assumed) -> Attempt {
        let mut sized = self.shafts.clone();
        sized.choice = sized.choice_from(&assumed.design);
        let choice = sized.along(waypoints).with_any_tensioner().choice;
        let mut project = self.request.project.clone();
        project.adopt(choice.clone());
        Attempt { culprit, choice, design: project.design() }
    }

    /// The best route gives the first cards, and each other route one more. Also gives whether any route is new.
    fn outcome(mut self, given: Option<Result<Vec<Pick>, NoDrive>>) -> (Result<Vec<Pick>, NoDrive>, bool) {
        if self.found.is_empty() {
            let no_route = self.nearest.map(|(_, attempt)| NoDrive::NoRoute(Box::new(attempt)));
            let why = given
                .and_then(Result::err)
                .filter(|why| self.failure.is_some() && why.culprit().is_none())
                .or(self.failure)
                .or(no_route);
            return (Err(why.unwrap_or(NoDrive::NoRoom)), false);
        }
        let best = self.found.remove(0);
        let picks = match &best.brief {
            Some(brief) => Request { brief, ..self.request }
                .picks(&mut |part, _| (self.observer)(0.5 + part / 2.0, &|| None))
                .ok(),
            None => given.and_then(Result::ok),
        };
        let mut picks = picks.unwrap_or_else(|| vec![best.pick]);
        let first = picks[0].found.clone();
        // The reasons of the other cards must stay true.
        let keeps_reasons =
            |pick: &Pick| !pick.found.beats(&first) && pick.found.drawbacks.risks <= first.drawbacks.risks;
        let others: Vec<Pick> =
            self.found.into_iter().map(|routed| routed.pick).filter(keeps_reasons).take(2).collect();
        picks.retain(|pick| others.iter().all(|other| pick.why.holds(&pick.found, &other.found, 0.0)));
        picks.truncate(MOST_PICKS - others.len());
        let is_routed = best.brief.is_some() || !others.is_empty();
        for mut other in others {
            (other.why, other.found.cost_index) = (Reason::AnotherRoute, other.found.cost / first.cost);
            picks.push(other);
        }
        (Ok(picks), is_routed)
    }
}
