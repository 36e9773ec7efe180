//! The value of an expression that may have unknowns in it.

/// A constant plus a multiple of each unknown, such as 1.6 - 0.04x + 0.85y.
#[derive(Clone, Debug, Default, PartialEq)]
pub(in crate::format) struct Linear {
    pub constant: f64,
    /// Each unknown as it is written, such as `x` or `p[i-1].x`, with its factor.
    pub terms: Vec<(String, f64)>,
}

impl Linear {
    pub fn number(constant: f64) -> Self {
        Self {
            constant,
            terms: Vec::new(),
        }
    }

    pub fn unknown(name: String) -> Self {
        Self {
            constant: 0.0,
            terms: vec![(name, 1.0)],
        }
    }

    /// The number that it is, if it has no unknown.
    pub fn value(&self) -> Option<f64> {
        self.terms.is_empty().then_some(self.constant)
    }

    /// What an unknown is multiplied by. It is 0, and never -0, if the unknown is absent.
    pub fn factor(&self, unknown: &str) -> f64 {
        let mut sum = 0.0;
        for (name, factor) in &self.terms {
            if name == unknown {
                sum += factor;
            }
        }
        sum
    }

    /// Applies `scale` to the constant and to each factor. It is a function so that a caller can divide: multiplying by
    /// the reciprocal would round twice.
    pub fn scaled(mut self, scale: impl Fn(f64) -> f64) -> Self {
        self.constant = scale(self.constant);
        for (_, factor) in &mut self.terms {
            *factor = scale(*factor);
        }
        self
    }

    pub(super) fn is_finite(&self) -> bool {
        self.constant.is_finite() && self.terms.iter().all(|(_, factor)| factor.is_finite())
    }

    /// The sum, with like terms collected.
    pub(super) fn plus(mut self, other: Self) -> Self {
        self.constant += other.constant;
        for (name, factor) in other.terms {
            match self.terms.iter_mut().find(|(ours, _)| *ours == name) {
                Some((_, sum)) => *sum += factor,
                None => self.terms.push((name, factor)),
            }
        }
        self
    }

    /// The product, which is linear only if one of the two is a plain number.
    pub(super) fn times(self, other: Self) -> Option<Self> {
        if let Some(factor) = self.value() {
            return Some(other.scaled(|value| factor * value));
        }
        let factor = other.value()?;
        Some(self.scaled(|value| value * factor))
    }
}
