using Headroom.Grid.Cases;
using Headroom.Grid.Series;
using Headroom.Grid.Times;
using Headroom.Reserve.Backtests;
using Headroom.TestSupport;
using Headroom.V1;
using NodaTime;

namespace Headroom.Reserve.Tests.Areas;

/// <summary>The ieee118 case from 1 April to 22 May 2023, with each day's intervals forecast from its own past.</summary>
internal sealed class RealImbalances
{
    public RealImbalances()
    {
        var folder = Needs.SharedData("cases/ieee118");
        Source = CaseReader.Read(folder);
        Days = [.. new DateInterval(new(2023, 4, 1), new(2023, 5, 22)).AsParallel().AsOrdered().Select(date => Requests.Reserve(Source, date))];
        Samples Column(string name) => SeriesReader.Read(Path.Combine(folder, "imbalance.csv"), name, new(new TimeFormat(DateTimeZone.Utc))).Samples;
        var (imbalance, residual) = (Column("imbalance_mw"), Column("residual_mw"));
        Imbalances = imbalance.StartUnixS.Zip(imbalance.Values.Zip(residual.Values, (mw, residualMw) => new Imbalance(mw, residualMw))).ToDictionary();
    }

    public Case Source { get; }

    public IReadOnlyList<ReserveRequest> Days { get; }

    public IReadOnlyDictionary<long, Imbalance> Imbalances { get; }

    public (ReserveScore Score, List<ReserveResult> Results) Replay(Action<ReserveRequest>? change = null)
    {
        var results = Days.AsParallel().AsOrdered().Select(day =>
        {
            var request = day.Clone();
            change?.Invoke(request);
            return new ReserveStage().Run(request);
        }).ToList();
        return (new ReserveBacktest(Days.Select(day => day.Day).Zip(results), Source.History, Source.SecondaryReserve, Imbalances).Overall, results);
    }
}
