using Headroom.Reserve.Copulas;

namespace Headroom.Reserve.Robust;

/// <summary>Tests, within each hour of the clock, whether the reserve held acted as the sizing assumes.</summary>
internal sealed class HeldEffect
{
    // In standard errors, with whole days as the units.
    private const double SignThreshold = 2;
    private const double ConfoundingThreshold = 2.5;
    private const double MostTilt = 8;
    private readonly Need[][] hours;
    private readonly Pooling pooling;

    /// <param name="ascending">By need.</param>
    public HeldEffect(Need[] ascending, Pooling pooling)
    {
        (hours, this.pooling) = ([.. ascending.GroupBy(need => need.Hour).Select(hour => hour.ToArray())], pooling);
        Matters = Trend(need => need.Breached ? 1 : 0) < -SignThreshold;
        Confounded = Significance(TiltResiduals()) > ConfoundingThreshold
            || Trend(need => Math.Log(1 + need.RoughnessMw)) > ConfoundingThreshold;
        Tilt = Confounded ? GoldenSection.Maximise(TiltLikelihood, 0, MostTilt, tolerance: 0.02) : 0;
    }

    /// <summary>Intervals that held more were breached less.</summary>
    public bool Matters { get; }

    /// <summary>Intervals that held more also needed more, or were rougher.</summary>
    public bool Confounded { get; }

    /// <summary>
    /// Cox's coefficient, run from the top down: the need's distribution function is raised to the power
    /// exp(tilt · rank of the reserve held). 0 unless confounded.
    /// </summary>
    public double Tilt { get; }

    /// <summary>The directions show together what each may be too weak to show alone: a rough day is rough both ways.</summary>
    public static bool ConfoundedTogether(IEnumerable<HeldEffect> directions) =>
        Significance(directions.SelectMany(direction => direction.TiltResiduals())) > ConfoundingThreshold;

    private static double Significance(IEnumerable<(int AgeDays, double Value)> terms)
    {
        var days = terms.AggregateBy(term => term.AgeDays, 0.0, (sum, term) => sum + term.Value).Select(day => day.Value).ToList();
        var error = Math.Sqrt(days.Sum(day => day * day));
        return error > 1e-9 ? days.Sum() / error : 0;
    }

    /// <summary>How clearly a quantity rises with the reserve held.</summary>
    private double Trend(Func<Need, double> quantity) =>
        Significance(
            from hour in hours
            let known = Array.FindAll(hour, need => !double.IsNaN(quantity(need)))
            where known.Length > 0
            let mean = known.Average(quantity)
            from need in known
            select (need.AgeDays, need.HeldRank * (quantity(need) - mean)));

    /// <summary>Each breach's rank of reserve held, less the mean over the intervals that could have shown the same need.</summary>
    private IEnumerable<(int AgeDays, double Value)> TiltResiduals()
    {
        foreach (var hour in hours)
        {
            var (weight, ranks) = (0.0, 0.0);
            foreach (var need in hour)
            {
                var recency = pooling.Recency(need.AgeDays);
                (weight, ranks) = (weight + recency, ranks + recency * need.HeldRank);
                if (need.Breached)
                {
                    yield return (need.AgeDays, recency * (need.HeldRank - ranks / weight));
                }
            }
        }
    }

    private double TiltLikelihood(double tilt)
    {
        var sum = 0.0;
        foreach (var hour in hours)
        {
            var atRisk = 0.0;
            foreach (var need in hour)
            {
                var recency = pooling.Recency(need.AgeDays);
                atRisk += recency * Math.Exp(tilt * need.HeldRank);
                sum += need.Breached ? recency * (tilt * need.HeldRank - Math.Log(atRisk)) : 0;
            }
        }

        return sum;
    }
}
