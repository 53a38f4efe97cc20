//! A simple Lie algebra from its Cartan type, in the basis of Geck (2017).

use std::collections::HashMap;
use std::ops::Range;

use super::sparse::Sparse;

/// The coefficients of a root on the simple roots.
type Weight = Vec<i64>;

pub(crate) struct Algebra {
    /// The inner products of the simple roots, in Bourbaki's order.
    inner: Vec<Vec<i64>>,
    /// The positive roots by rising height, and within a height from the lexicographically greatest down.
    pub positive: Vec<Weight>,
    /// For each positive root β, X_β and the same from the f_i.
    pub raising: Vec<Sparse>,
    pub lowering: Vec<Sparse>,
    /// For each positive root, the simple root that its brackets start from.
    origins: Vec<usize>,
}

fn inner_products(letter: char, rank: usize) -> Vec<Vec<i64>> {
    let length = |i: usize| match letter {
        'B' if i + 1 < rank => 4,
        'C' if i + 1 == rank => 4,
        'F' if i < 2 => 4,
        'G' if i == 1 => 6,
        _ => 2,
    };
    // The earlier node that node j hangs on.
    let parent = |j: usize| match (letter, j) {
        (_, 0) | ('E', 1) => None,
        ('E', 2) => Some(0),
        ('D', _) if j + 1 == rank => Some(j - 2),
        _ => Some(j - 1),
    };
    let are_joined = |i: usize, j: usize| parent(j) == Some(i) || (letter, i, j) == ('E', 1, 3);
    let entry = |i: usize, j: usize| match i == j {
        true => length(i),
        false if are_joined(i.min(j), i.max(j)) => -i64::max(length(i), length(j)) / 2,
        false => 0,
    };
    (0..rank).map(|i| (0..rank).map(|j| entry(i, j)).collect()).collect()
}

fn moved(root: &[i64], i: usize, times: i64) -> Weight {
    root.iter().enumerate().map(|(k, c)| c + times * i64::from(k == i)).collect()
}

impl Algebra {
    pub fn dimension(letter: char, rank: usize) -> usize {
        match (letter, rank) {
            ('A', _) => rank * (rank + 2),
            ('B' | 'C', _) => rank * (2 * rank + 1),
            ('D', _) => rank * (2 * rank - 1),
            ('E', _) => [78, 133, 248][rank - 6],
            ('F', _) => 52,
            _ => 14,
        }
    }

    pub fn new(letter: char, rank: usize) -> Self {
        let inner = inner_products(letter, rank);
        let simple = |i: usize| moved(&vec![0; rank], i, 1);
        // The simple reflections lead from the simple roots to all positive ones.
        let (mut positive, mut done): (Vec<Weight>, _) = ((0..rank).map(simple).collect(), 0);
        while let Some(root) = positive.get(done).cloned() {
            for (i, row) in inner.iter().enumerate() {
                let image =
                    moved(&root, i, -2 * root.iter().zip(row).map(|(c, g)| c * g).sum::<i64>() / row[i]);
                positive.extend((image[i] >= 0 && !positive.contains(&image)).then_some(image));
            }
            done += 1;
        }
        positive.sort_by(|a, b| a.iter().sum::<i64>().cmp(&b.iter().sum()).then(b.cmp(a)));

        let count = positive.len();
        let mut places = HashMap::new();
        for (k, root) in positive.iter().enumerate() {
            places.extend([
                (root.clone(), count - 1 - k),
                (root.iter().map(|c| -c).collect(), count + rank + k),
            ]);
        }
        // One more than the largest q for which β - q·sign·α_i is a root.
        let string = |root: &[i64], i: usize, sign: i64| {
            (0i64..).take_while(|q| places.contains_key(&moved(root, i, -q * sign))).count() as i64
        };
        let generator = |i: usize, sign: i64| -> Sparse {
            let [own, other] = [sign, -sign].map(|sign| places[&moved(&vec![0; rank], i, sign)]);
            let from_cartan = (0..rank).map(|j| (own, count + j, (2 * inner[i][j] / inner[j][j]).abs()));
            let along = places.iter().filter_map(|(root, &j)| {
                Some((*places.get(&moved(root, i, sign))?, j, string(root, i, sign)))
            });
            from_cartan.chain(along).chain([(count + i, other, 1)]).collect()
        };
        let [mut raising, mut lowering]: [Vec<Sparse>; 2] =
            [1, -1].map(|sign| (0..rank).map(|i| generator(i, sign)).collect());
        let mut origins: Vec<usize> = (0..rank).collect();
        for root in &positive[rank..] {
            let below = |i: usize| Some((i, positive.iter().position(|other| *other == moved(root, i, -1))?));
            let (i, k) = (0..rank).find_map(below).expect("a root is a smaller one plus a simple one");
            for vectors in [&mut raising, &mut lowering] {
                vectors.push(vectors[i].bracket(&vectors[k]).scaled(1, string(&positive[k], i, 1)));
            }
            origins.push(origins[k]);
        }
        Self { inner, positive, raising, lowering, origins }
    }

    pub fn rank(&self) -> usize {
        self.inner.len()
    }

    pub fn order(&self) -> usize {
        2 * self.positive.len() + self.rank()
    }

    /// The places of z_1 to z_r. The positive roots come before them in reverse, and the negative ones after them in order.
    pub fn cartan_block(&self) -> Range<usize> {
        self.positive.len()..self.positive.len() + self.rank()
    }

    pub fn base(&self) -> Sparse {
        let (inner, Range { start, end }, nodes) = (&self.inner, self.cartan_block(), 0..self.rank());
        let long = nodes.clone().map(|i| inner[i][i]).max().expect("the rank is positive");
        let pairs = || nodes.clone().flat_map(|i| nodes.clone().map(move |j| (i, j)));
        let on_roots = self.positive.iter().enumerate().flat_map(|(k, root)| {
            let weight = long / pairs().map(|(i, j)| root[i] * inner[i][j] * root[j]).sum::<i64>();
            [start - 1 - k, end + k].map(|place| (place, place, weight))
        });
        on_roots
            .chain(pairs().map(|(i, j)| {
                (start + i, start + j, 2 * long * inner[i][j].abs() / (inner[i][i] * inner[j][j]))
            }))
            .collect()
    }

    /// ad(v) for each basis vector v.
    pub(super) fn adjoint_matrices(&self) -> Vec<Sparse> {
        // Signs that alternate along the diagram, which is a tree.
        let mut signs = vec![0; self.rank()];
        signs[0] = 1;
        for (i, j) in (0..self.rank().pow(3)).map(|k| (k % self.rank(), k / self.rank() % self.rank())) {
            if self.inner[i][j] < 0 && signs[j] == 0 {
                signs[j] = -signs[i];
            }
        }
        let signed = |vectors: &[Sparse], sign: i64| -> Vec<Sparse> {
            vectors.iter().zip(&self.origins).map(|(x, &i)| x.scaled(sign * signs[i], 1)).collect()
        };
        let cartan =
            (0..self.rank()).map(|i| self.raising[i].bracket(&self.lowering[i]).scaled(-signs[i], 1));
        signed(&self.raising, 1).into_iter().rev().chain(cartan).chain(signed(&self.lowering, -1)).collect()
    }

    /// Two vectors that generate the algebra: the sum of the v of the simple roots and their negatives, and an
    /// element of the Cartan block whose eigenvalues on those are distinct, so that it takes the sum apart.
    pub(super) fn generators(&self, adjoint: &[Sparse]) -> [Vec<i64>; 2] {
        let (block, rank) = (self.cartan_block(), self.rank());
        let simple = (block.start - rank..block.start).chain(block.end..block.end + rank);
        let sum = (0..self.order()).map(|k| simple.clone().any(|place| place == k).into()).collect();
        let candidate = |power: u32| {
            (0..self.order())
                .map(|k| if block.contains(&k) { ((k - block.start + 1) as i64).pow(power) } else { 0 })
                .collect()
        };
        let separates = |h: &Vec<i64>| {
            let mut values: Vec<i64> =
                simple.clone().map(|k| block.clone().map(|j| h[j] * adjoint[j].at(k, k)).sum()).collect();
            values.sort_unstable();
            values.windows(2).all(|pair| pair[0] < pair[1])
        };
        [sum, (1..10).map(candidate).find(separates).expect("some power does, in each type within the limit")]
    }
}
