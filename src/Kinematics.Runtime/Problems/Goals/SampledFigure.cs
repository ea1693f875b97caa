namespace Kinematics.Problems;

/// <summary>Is given the share that a quantity at one place has in a figure.</summary>
internal interface IFigureTerms
{
    /// <param name="quantity">The quantity.</param>
    /// <param name="place">Where it counts.</param>
    /// <param name="weight">The figure's derivative by it.</param>
    /// <param name="slides">Whether that place moves with the input's range.</param>
    void Add(SampledQuantity quantity, Between place, double weight, bool slides);
}

/// <summary>One figure of a goal, from the samples of a motion.</summary>
internal abstract class SampledFigure
{
    public double Value { get; protected set; }

    /// <summary>The distances from the start at which further samples would make it exact.</summary>
    public abstract IEnumerable<double> Decisive { get; }

    /// <summary>The branches, if it is their greatest.</summary>
    public virtual SampledBranch[] Branches => [];

    /// <param name="figure">What it is.</param>
    /// <param name="quantities">All of the goal's.</param>
    /// <param name="line">Their samples.</param>
    /// <param name="window">Distances from the start, or null for the whole working range.</param>
    public static SampledFigure Of(GoalFigure figure, SampledQuantity[] quantities, SampleLine line, Bounds? window)
    {
        var (quantity, sign) = (quantities[figure.Branches[0].Quantity], figure.Branches[0].Sign);
        SampledBranch Sampled(Branch branch) => new(quantities[branch.Quantity], branch.Sign, line.Working, window);
        return figure.Reduction switch
        {
            Reduction.Greatest => new Greatest(Array.ConvertAll(figure.Branches, Sampled)),
            Reduction.At => new At(quantity, sign, line.Working, window!.Value.Low),
            Reduction.Rms => new Rms(quantity, line.Working, window),
            _ => new Fall(quantity, sign, quantities[figure.Branches[1].Quantity], line.Shares.Length),
        };
    }

    public abstract void Update();

    /// <summary>Lists the terms of its derivative.</summary>
    public abstract void Differentiate(IFigureTerms terms);

    /// <summary>An extreme does not change with its place, so its derivative is that of the quantity there.</summary>
    private sealed class Greatest(SampledBranch[] branches) : SampledFigure
    {
        private SampledBranch top = branches[0];

        public override SampledBranch[] Branches => branches;

        public override IEnumerable<double> Decisive =>
            branches.SelectMany(branch => branch.Interpolated.Select(branch.Quantity.WayTo));

        [MethodImpl(Hot.Loop)]
        public override void Update()
        {
            top = branches[0];
            foreach (var branch in branches)
            {
                branch.Update();
                top = branch.Greatest > top.Greatest || double.IsNaN(branch.Greatest) ? branch : top;
            }

            Value = top.Greatest;
        }

        public override void Differentiate(IFigureTerms terms) =>
            terms.Add(top.Quantity, top.Top, top.Sign, top.TopSlides);
    }

    private sealed class At(SampledQuantity quantity, int sign, int samples, double way) : SampledFigure
    {
        private Between place;

        public override IEnumerable<double> Decisive => [way];

        public override void Update() => Value = sign * quantity.At(place = quantity.PlaceAt(way, samples));

        public override void Differentiate(IFigureTerms terms) => terms.Add(quantity, place, sign, slides: false);
    }

    /// <summary>By the trapezoidal rule, with the correction that the exact slopes allow.</summary>
    private sealed class Rms(SampledQuantity quantity, int samples, Bounds? window) : SampledFigure
    {
        /// <summary>So many even samples of a turn bring the rule to about nine digits.</summary>
        private const int FineSteps = 256;

        private Between first;
        private Between last = new(samples - 1);

        public override IEnumerable<double> Decisive =>
            Enumerable
                .Range(0, FineSteps + 1)
                .Select(k => double.Lerp(quantity.WayTo(first), quantity.WayTo(last), (double)k / FineSteps));

        private double Length => quantity.WayTo(last) - quantity.WayTo(first);

        [MethodImpl(Hot.Loop)]
        public override void Update()
        {
            if (window is var (from, to))
            {
                (first, last) = (quantity.PlaceAt(from, samples), quantity.PlaceAt(to, samples));
            }

            double sum = 0;
            for (var place = first; place != last; place = Next(place))
            {
                var (cubic, start) = (quantity.Over(place.After), place.Share);
                double end = Next(place).After > place.After ? 1 : last.Share;
                var (a, b) = (cubic.At(start), cubic.At(end));
                double bend = (end - start) / 6 * (a * cubic.SlopeAt(start) - b * cubic.SlopeAt(end));
                sum += (end - start) * Math.Abs(quantity.Step(place.After)) * ((a * a + b * b) / 2 + bend);
            }

            Value = Math.Sqrt(Math.Max(0, sum / Length));
        }

        [MethodImpl(Hot.Loop)]
        public override void Differentiate(IFigureTerms terms)
        {
            var before = first;
            for (var place = first; Value > 0; (before, place) = (place, Next(place)))
            {
                double share = (quantity.WayTo(Next(place)) - quantity.WayTo(before)) / (2 * Length);
                terms.Add(quantity, place, share * quantity.At(place) / Value, slides: window is null);
                if (place == last)
                {
                    return;
                }
            }
        }

        private Between Next(Between place) => place.After < last.After ? new(place.After + 1) : last;
    }

    /// <summary>The extremes are where the rate is zero, and they move as that zero does.</summary>
    private sealed class Fall(SampledQuantity quantity, int sign, SampledQuantity rate, int samples) : SampledFigure
    {
        /// <summary>From the top of the quantity's own cubic, which is near.</summary>
        private const int NewtonSteps = 2;

        private readonly SampledBranch rising = new(quantity, sign, samples);
        private readonly SampledBranch falling = new(quantity, -sign, samples);
        private Between greatest;
        private Between least;

        public override IEnumerable<double> Decisive => [quantity.WayTo(greatest), quantity.WayTo(least)];

        [MethodImpl(Hot.Loop)]
        public override void Update()
        {
            (greatest, least) = (Locate(rising), Locate(falling));
            double turns = (quantity.WayTo(least) - quantity.WayTo(greatest)) / Math.Tau;

            // What has no peak of its own does not come back after a turn.
            bool returns = rising.HasPeak || falling.HasPeak;
            Value = returns ? turns - Math.Floor(turns) : double.NaN;
        }

        public override void Differentiate(IFigureTerms terms)
        {
            double perTurn = Math.Sign(rate.Step(0)) / Math.Tau;
            terms.Add(rate, greatest, perTurn / greatest.Of(rate.Rates), slides: false);
            terms.Add(rate, least, -perTurn / least.Of(rate.Rates), slides: false);
        }

        private Between Locate(SampledBranch branch)
        {
            branch.Update();
            var (after, share) = branch.Top;
            if (share == 0)
            {
                return branch.Top;
            }

            var cubic = rate.Over(after);
            for (int step = 0; step < NewtonSteps; step++)
            {
                double moved = share - cubic.At(share) / cubic.SlopeAt(share);
                share = moved is > 0 and < 1 ? moved : share;
            }

            return new(after, share);
        }
    }
}
