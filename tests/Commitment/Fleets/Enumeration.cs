using Headroom.V1;

namespace Headroom.Commitment.Tests.Fleets;

/// <summary>
/// The least cost of a fleet with straight cost curves and no ramps or minimum times, by trying every commitment with the
/// simulator. With fixed droop it is exact. Optimised gains are tried on a grid and then refined, so it may be a little high.
/// </summary>
internal sealed class Enumeration(CommitmentRequest request)
{
    private const double Off = -1;
    private const int RefinedCommitments = 4;

    private readonly ToleratedLoss toleratedLoss = new(request.System);
    private readonly FrequencyLimits limits = request.System.Frequency;
    private readonly Generator[] units = [.. request.System.Generators];
    private readonly bool isFixed = request.Settings.Droop == DroopMode.Fixed;

    public double LeastCost()
    {
        List<(int On, double Cost)> paths = [(~0, 0)];
        foreach (var period in request.Day.Periods)
        {
            paths = [.. BestOfEachCommitment(period.LoadMw).Select(next =>
                (next.On, next.Cost + paths.Select(path => path.Cost + StartupCost(next.On & ~path.On)).DefaultIfEmpty(double.PositiveInfinity).Min()))];
        }

        return paths.Select(path => path.Cost).DefaultIfEmpty(double.PositiveInfinity).Min();
    }

    private double StartupCost(int starting) => units.Where((_, unit) => (starting >> unit & 1) == 1).Sum(unit => unit.StartupCost);

    private List<(int On, double Cost)> BestOfEachCommitment(double loadMw)
    {
        double[] levels = isFixed ? [Off, 0, 1] : [Off, 0, 0.5, 0.75, 1];
        var places = units.Select((_, unit) => (int)Math.Pow(levels.Length, unit)).ToArray();
        var choices = Enumerable.Range(0, places[^1] * levels.Length).Select(code => Array.ConvertAll(places, place => levels[code / place % levels.Length])).ToList();
        var toleratedMw = ToleratedMw(loadMw, choices);

        // A trip's survivors are the choice with that unit off, whose digit is 0.
        var best = choices
            .Select((gains, code) => (Gains: gains, Cost: Cost(loadMw, gains, unit => toleratedMw[code - (code / places[unit] % levels.Length * places[unit])])))
            .Where(choice => double.IsFinite(choice.Cost))
            .GroupBy(choice => choice.Gains.Select((gain, unit) => gain == Off ? 0 : 1 << unit).Sum())
            .Select(commitment => (On: commitment.Key, Best: commitment.MinBy(choice => choice.Cost)))
            .OrderBy(commitment => commitment.Best.Cost);
        return [.. best.Select((commitment, rank) =>
            (commitment.On, isFixed || rank >= RefinedCommitments ? commitment.Best.Cost : Refined(loadMw, commitment.Best.Gains, commitment.Best.Cost)))];
    }

    // A pattern search that moves one gain, or trades one against another.
    private double Refined(double loadMw, double[] gains, double cost)
    {
        int[] responding = [.. Enumerable.Range(0, gains.Length).Where(unit => gains[unit] > 0)];
        for (var step = 0.125; step > 0.002; step /= 2)
        {
            foreach (var (up, down) in responding.Append(-1).SelectMany(up => responding.Append(-1).Where(down => down != up).Select(down => (up, down))))
            {
                double[] tried = [.. gains.Select((gain, unit) => unit == up ? Math.Min(gain + step, 1) : unit == down ? Math.Max(gain - step, 0.5) : gain)];
                var toleratedMw = ToleratedMw(loadMw, [.. tried.Select((_, lost) => tried.Select((gain, unit) => unit == lost ? Off : gain).ToArray())]);
                var triedCost = Cost(loadMw, tried, unit => toleratedMw[unit]);
                (gains, cost) = triedCost < cost ? (tried, triedCost) : (gains, cost);
            }
        }

        return cost;
    }

    private double ResponseMwPerHz(int unit, double gain) => Math.Max(gain, 0) * units[unit].MaxMw / (units[unit].Droop * limits.NominalHz);

    private double[] ToleratedMw(double loadMw, List<double[]> survivors)
    {
        var states = survivors.ConvertAll(gains => new FleetState
        {
            StoredEnergyMws = units.Where((_, unit) => gains[unit] != Off).Sum(unit => unit.InertiaS * unit.MaxMw),
            DampingMwPerHz = limits.LoadDamping * loadMw / limits.NominalHz,
            ResponseMwPerHz = { gains.Select((gain, unit) => ResponseMwPerHz(unit, gain)) },
        });
        return toleratedLoss.Mw(states);
    }

    // The merit order, with each unit between its primary reserve and the loss that the others tolerate.
    private double Cost(double loadMw, double[] gains, Func<int, double> toleratedMw)
    {
        var running = Enumerable.Range(0, units.Length).Where(unit => gains[unit] != Off).Select(index =>
        {
            var (unit, primaryMw) = (units[index], ResponseMwPerHz(index, gains[index]) * limits.MaxNadirDeviationHz);
            var perMwh = (unit.CostCurve[1].CostPerH - unit.CostCurve[0].CostPerH) / (unit.MaxMw - unit.MinMw);
            var leastCost = unit.CostCurve[0].CostPerH + (primaryMw * (perMwh + (2 * unit.ReserveCostPerMwh)));
            return (LeastMw: unit.MinMw + primaryMw, MostMw: Math.Min(unit.MaxMw - primaryMw, toleratedMw(index)), PerMwh: perMwh, LeastCost: leastCost);
        }).OrderBy(unit => unit.PerMwh).ToList();

        var (leftMw, cost) = (loadMw - running.Sum(unit => unit.LeastMw), 0.0);
        if (leftMw < 0 || running.Exists(unit => unit.MostMw < unit.LeastMw) || running.Sum(unit => unit.MostMw) < loadMw)
        {
            return double.PositiveInfinity;
        }

        foreach (var unit in running)
        {
            var extraMw = Math.Min(leftMw, unit.MostMw - unit.LeastMw);
            (leftMw, cost) = (leftMw - extraMw, cost + unit.LeastCost + (unit.PerMwh * extraMw));
        }

        return cost;
    }
}
