//! Means and confidence intervals. Ratios are averaged as logarithms, so that 2 and 1/2 cancel.

use super::report::Estimate;

/// The mean logarithm of some ratios, and how well it is known.
#[derive(Clone, Copy)]
pub struct LogRatio {
    mean: f64,
    /// The variance of `mean` itself.
    variance: f64,
    degrees_of_freedom: f64,
}

impl LogRatio {
    /// From at least one pair of times taken in the same round.
    pub fn paired(subject: &[f64], baseline: &[f64]) -> LogRatio {
        const RESOLUTION: f64 = 1e-6;
        let logs: Vec<f64> =
            subject.iter().zip(baseline).map(|(a, b)| (a.max(RESOLUTION) / b.max(RESOLUTION)).ln()).collect();
        let count = logs.len() as f64;
        let mean = logs.iter().sum::<f64>() / count;
        let squares: f64 = logs.iter().map(|log| (log - mean).powi(2)).sum();
        LogRatio { mean, variance: squares / (count - 1.0).max(1.0) / count, degrees_of_freedom: count - 1.0 }
    }

    /// The mean over a fixed set of programs, by the Welch-Satterthwaite approximation.
    pub fn combined(parts: &[LogRatio]) -> Option<LogRatio> {
        let fewest = parts.iter().map(|part| part.degrees_of_freedom).reduce(f64::min)?;
        let count = parts.len() as f64;
        let total: f64 = parts.iter().map(|part| part.variance).sum();
        let spread: f64 = parts.iter().map(|part| part.variance.powi(2) / part.degrees_of_freedom).sum();
        Some(LogRatio {
            mean: parts.iter().map(|part| part.mean).sum::<f64>() / count,
            variance: total / count.powi(2),
            degrees_of_freedom: if spread > 0.0 { (total.powi(2) / spread).max(fewest) } else { fewest },
        })
    }

    pub fn estimate(self) -> Estimate {
        let interval = (self.degrees_of_freedom >= 1.0).then(|| {
            let margin = student_95(self.degrees_of_freedom) * self.variance.sqrt();
            ((self.mean - margin).exp(), (self.mean + margin).exp())
        });
        Estimate { ratio: self.mean.exp(), interval }
    }
}

/// The two-sided 95% point of Student's distribution: tabulated, then by its expansion in 1/n.
fn student_95(degrees_of_freedom: f64) -> f64 {
    const SMALL: [f64; 9] = [12.706, 4.303, 3.182, 2.776, 2.571, 2.447, 2.365, 2.306, 2.262];
    let n = degrees_of_freedom.floor();
    SMALL.get(n as usize - 1).copied().unwrap_or(1.960 + 2.372 / n + 2.823 / n.powi(2) + 2.556 / n.powi(3))
}

pub fn mean(values: impl IntoIterator<Item = f64>) -> Option<f64> {
    let (sum, count) = values.into_iter().fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
    (count > 0.0).then(|| sum / count)
}

pub fn geometric_mean(values: impl IntoIterator<Item = f64>) -> Option<f64> {
    mean(values.into_iter().map(f64::ln)).map(f64::exp)
}

pub fn median(values: &[f64]) -> Option<f64> {
    let mut sorted = values.to_vec();
    sorted.sort_by(f64::total_cmp);
    let upper = *sorted.get(sorted.len() / 2)?;
    Some(f64::midpoint(sorted[(sorted.len() - 1) / 2], upper))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn assert_close(found: f64, expected: f64) {
        assert!((found - expected).abs() < 2e-3, "{found} is not {expected}");
    }

    #[test]
    fn pairing_cancels_what_slows_a_whole_round() {
        let estimate = LogRatio::paired(&[1.0, 5.0, 2.0], &[2.0, 10.0, 4.0]).estimate();
        assert_close(estimate.ratio, 0.5);
        assert_close(estimate.interval.unwrap().0, 0.5);
    }

    #[test]
    fn the_interval_is_students() {
        // Logarithms -0.1, 0 and 0.1 have a standard error of 0.1 / sqrt 3.
        let noisy = LogRatio::paired(&[-0.1, 0.0, 0.1].map(f64::exp), &[1.0; 3]);
        assert_close(noisy.estimate().interval.unwrap().1.ln(), 4.303 * 0.1 / 3f64.sqrt());
        let four = LogRatio::combined(&[noisy; 4]).unwrap();
        assert_close(four.degrees_of_freedom, 8.0);
        assert_close(four.variance, noisy.variance / 4.0);
        assert_close(student_95(10.0), 2.228);
        assert_close(student_95(60.0), 2.000);
    }

    #[test]
    fn one_run_gives_no_interval() {
        let single = LogRatio::paired(&[0.0], &[0.0]);
        assert_close(single.estimate().ratio, 1.0);
        assert!(LogRatio::combined(&[single, single]).unwrap().estimate().interval.is_none());
    }

    #[test]
    fn means_and_medians() {
        assert_close(geometric_mean([2.0, 0.5, 8.0]).unwrap(), 2.0);
        assert_eq!(median(&[4.0, 1.0, 2.0, 9.0]), Some(3.0));
        assert_eq!(median(&[]), None);
    }
}
