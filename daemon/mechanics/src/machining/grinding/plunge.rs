//! The loop itself, stepped around the journal.

use std::f64::consts::TAU;

use super::{Course, End, Grinder, MOST_TURNS, Moment, Run, Stage, Target};

/// Steps in a revolution.
const STEPS: usize = 72;
/// A transient is over when the removal rate has made this share of its change.
const SETTLED: f64 = 0.95;
/// In mm/s. A change of the removal rate below this is rounding.
const STILL: f64 = 1e-10;
/// After this many time constants nothing changes any more.
const FOREVER: f64 = 40.0;
/// The history is thinned to half whenever it has this many moments.
const HISTORY: usize = 800;

pub(super) struct Plunge {
    step_time: f64,
    cutting_stiffness: f64,
    /// The share of the force that is left after one step, if the depth is zero.
    memory: f64,
    /// A time after which the loop has surely settled.
    patience: f64,
    compliances: [f64; STEPS],
    /// At each angle, as the wheel last left it: the stock removed, the depth of that cut, and what
    /// was left standing behind the slide.
    removed: [f64; STEPS],
    depths: [f64; STEPS],
    left: [f64; STEPS],
    /// The sums of `removed`, `depths` and `left`, kept up step by step.
    sums: [f64; 3],
    force: f64,
    steps: usize,
    /// The end of the last stage, which may lie inside a step.
    mark: Moment,
    history: Vec<Moment>,
    stride: usize,
}

impl Plunge {
    pub(crate) fn new(grinder: &Grinder) -> Self {
        let compliances: [f64; STEPS] =
            std::array::from_fn(|i| (grinder.compliance)(TAU * i as f64 / STEPS as f64));
        let softest = compliances.iter().copied().fold(0.0, f64::max);
        let step_time = grinder.period / STEPS as f64;
        Self {
            step_time,
            cutting_stiffness: grinder.cutting_stiffness,
            memory: (-step_time / grinder.force_lag.abs()).exp(),
            patience: FOREVER
                * (grinder.time_constant(softest) + grinder.force_lag + grinder.period),
            compliances,
            removed: [0.0; STEPS],
            depths: [0.0; STEPS],
            left: [0.0; STEPS],
            sums: [0.0; 3],
            force: 0.0,
            steps: 0,
            mark: Moment::default(),
            history: vec![Moment::default()],
            stride: STEPS / 8,
        }
    }

    /// `None` if the stage does not end.
    pub(crate) fn run(&mut self, stage: &Stage) -> Option<Course> {
        let (start, feed) = (self.mark, stage.feed);
        let longest = self.longest(stage)?;
        // The rate may overshoot, as after a rapid approach. Its change counts from the farthest.
        let mut change = (feed - start.removal_rate).abs();
        // A feed that the removal rate has reached already starts no transient.
        let mut settled = (change <= f64::EPSILON.sqrt() * feed + STILL).then_some(start);
        let (mut now, mut force) = (start, self.force);
        let end = loop {
            if self.has_ended(stage.end, &start, &now, settled.is_some()) {
                break now;
            }
            if now.time - start.time > longest {
                return None;
            }
            let before = now;
            now = self.step(&start, stage);
            force = force.max(self.force);
            if let Some(share) = share_of_step(stage, &start, &before, &now) {
                break between(&before, &now, share);
            }
            let gap = (feed - now.removal_rate).abs();
            change = change.max(gap);
            settled = settled.or((gap <= (1.0 - SETTLED) * change).then_some(now));
            self.record(now);
        };
        self.mark = end;
        self.history.push(end);
        let transient = settled.unwrap_or(end);
        Some(Course {
            feed,
            time: end.time - start.time,
            stock: end.removed - start.removed,
            transient_time: transient.time - start.time,
            transient_stock: transient.removed - start.removed,
            settled: settled.is_some(),
            removal_rate: end.removal_rate,
            force,
        })
    }

    /// How long the stage can last at most, or `None` if it is sure to be too long.
    fn longest(&self, stage: &Stage) -> Option<f64> {
        let allowed = f64::from(MOST_TURNS) * self.step_time * STEPS as f64 - self.mark.time;
        let least = match stage.end {
            End::Time(time) => time,
            End::Travel(travel) => travel / stage.feed,
            End::Stock(stock) => (stock - (self.mark.travel - self.mark.removed)) / stage.feed,
            End::Rate(_) | End::Settled | End::Within(_) => 0.0,
        };
        let least = least.max(0.0);
        (least <= allowed).then_some((least + self.patience).min(allowed))
    }

    /// The ends that are looked at only between steps.
    fn has_ended(&self, end: End, start: &Moment, now: &Moment, settled: bool) -> bool {
        match end {
            End::Rate(rate) => now.removal_rate >= rate,
            End::Settled => settled,
            End::Within(target) => self.meets(target, now),
            End::Time(amount) | End::Travel(amount) | End::Stock(amount) => {
                amount <= 0.0 && now == start
            }
        }
    }

    fn meets(&self, target: Target, now: &Moment) -> bool {
        self.diameter_error() <= target.diameter_error
            && now.removal_rate <= target.removal_rate
            && self.roundness() <= target.roundness
    }

    /// Grinds the next angle, with the slide where it is at the middle of the step.
    fn step(&mut self, start: &Moment, stage: &Stage) -> Moment {
        let (angle, feed) = (self.steps % STEPS, stage.feed);
        self.steps += 1;
        let time = self.steps as f64 * self.step_time;
        // A rapid feed may end early in a step, and must not cut beyond its end.
        let fed = feed * (time - self.step_time / 2.0 - start.time);
        let slide = start.travel + fed.min(stage.travel());

        // The depth and the spring-back of the force that it raises fill the room together.
        let (compliance, gain) =
            (self.compliances[angle], (1.0 - self.memory) * self.cutting_stiffness);
        let room = slide - self.removed[angle] - self.memory * self.force * compliance;
        let depth = (room / (1.0 + gain * compliance)).max(0.0);
        self.force = self.memory * self.force + gain * depth;

        self.removed[angle] += depth;
        let left = slide - self.removed[angle];
        self.sums[0] += depth;
        self.sums[1] += depth - std::mem::replace(&mut self.depths[angle], depth);
        self.sums[2] += left - std::mem::replace(&mut self.left[angle], left);
        Moment {
            time,
            travel: start.travel + feed * (time - start.time),
            removed: self.sums[0] / STEPS as f64,
            removal_rate: self.sums[1].max(0.0) / (self.step_time * (STEPS * STEPS) as f64),
        }
    }

    fn record(&mut self, now: Moment) {
        if self.steps.is_multiple_of(self.stride) {
            self.history.push(now);
        }
        if self.history.len() >= HISTORY {
            self.history = self.history.iter().copied().step_by(2).collect();
            self.stride *= 2;
        }
    }

    fn diameter_error(&self) -> f64 {
        2.0 * self.sums[2] / STEPS as f64
    }

    fn roundness(&self) -> f64 {
        let (low, high) =
            self.removed.iter().fold((f64::MAX, f64::MIN), |(l, h), &r| (l.min(r), h.max(r)));
        high - low
    }

    pub(crate) fn finish(self, courses: Vec<Course>) -> Run {
        let mean = self.sums[0] / STEPS as f64;
        Run {
            courses,
            diameter_error: self.diameter_error(),
            roundness: self.roundness(),
            surface: self.removed.iter().map(|removed| mean - removed).collect(),
            history: self.history,
        }
    }
}

/// The share of a step after which a stage of a given time, travel or stock ends, if it does.
fn share_of_step(stage: &Stage, start: &Moment, before: &Moment, now: &Moment) -> Option<f64> {
    let (goal, from, to) = match stage.end {
        End::Time(time) => (start.time + time, before.time, now.time),
        End::Travel(travel) => (start.travel + travel, before.travel, now.travel),
        End::Stock(stock) => (start.removed + stock, before.removed, now.removed),
        End::Rate(_) | End::Settled | End::Within(_) => return None,
    };
    (to >= goal && to > from).then(|| (goal - from) / (to - from))
}

fn between(before: &Moment, now: &Moment, share: f64) -> Moment {
    let blend = |from: f64, to: f64| from + share * (to - from);
    Moment {
        time: blend(before.time, now.time),
        travel: blend(before.travel, now.travel),
        removed: blend(before.removed, now.removed),
        removal_rate: blend(before.removal_rate, now.removal_rate),
    }
}
