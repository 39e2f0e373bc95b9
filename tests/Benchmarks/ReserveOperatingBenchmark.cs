using Headroom.Grid.Cases;
using Headroom.Reserve.Backtests;
using Headroom.Reserve.Tests.Areas;
using Headroom.TestSupport;
using NodaTime;

namespace Headroom.Benchmarks;

/// <summary>Operating reserve at 95 % on ieee118, each day from its own past, beside its rivals.</summary>
internal sealed class ReserveOperatingBenchmark : IBenchmark
{
    public string Name => "reserve-operating";

    public Task<bool> RunAsync(string[] arguments)
    {
        var source = CaseReader.Read(Needs.SharedData("cases/ieee118"));
        source.OperatingReserve = new() { Confidence = 0.95 };
        var days = Requests.SizeEach(source, new DateInterval(new(2023, 4, 1), new(2023, 5, 21)), new() { ReserveUpMw = 0, ReserveDownMw = 0 });
        var comparison = BaselineComparison.OfOperating(days, source);
        ReserveImbalanceBenchmark.Print(comparison);
        return Task.FromResult(Math.Max(comparison.Sized.BreachesUp.Share, comparison.Sized.BreachesDown.Share) <= 0.07);
    }
}
