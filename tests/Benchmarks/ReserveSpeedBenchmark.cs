using System.Diagnostics;
using Headroom.Forecast;
using Headroom.Grid.Cases;
using Headroom.Reserve;
using Headroom.Reserve.Tests.Areas;
using Headroom.TestSupport;
using NodaTime;

namespace Headroom.Benchmarks;

/// <summary>The time to forecast and size one day, and how time and memory grow with the history.</summary>
internal sealed class ReserveSpeedBenchmark : IBenchmark
{
    private const int Repeats = 3;
    private static readonly string[] Methods = [ReserveMethods.Robust, ReserveMethods.Paper];

    public string Name => "reserve-speed";

    public Task<bool> RunAsync(string[] arguments) => Task.FromResult(TwoYearsOfImbalance() & OneDay() & Scaling());

    /// <summary>Secondary and operating reserve together, once and cold.</summary>
    private static bool TwoYearsOfImbalance()
    {
        var area = new SimulatedControlArea { Days = 730, RecordsActivation = true };
        var source = area.Build();
        source.OperatingReserve = new() { Confidence = 0.95 };
        var request = Requests.WithoutIntervals(source, area.Date);
        return Measure("simulated, 730 days, from the imbalance and forecast errors", 1, () => new ReserveStage().Run(request)).Seconds <= 5;
    }

    /// <summary>Measured once and cold, as a user meets it.</summary>
    private static bool OneDay()
    {
        var (source, date) = (CaseReader.Read(Needs.SharedData("cases/ieee118")), new LocalDate(2023, 5, 22));
        var forecast = Measure("ieee118, forecast", 1, () => new ForecastStage().Run(Requests.Forecast(source, date)));
        return Methods.Select(method =>
        {
            var request = Requests.Reserve(source, date, method);
            var sizing = Measure($"ieee118, {method}", 1, () => new ReserveStage().Run(request));
            return sizing.Seconds <= 5 && forecast.Seconds + sizing.Seconds <= 30;
        }).ToList().TrueForAll(met => met);
    }

    /// <summary>The shorter pair lies within the year that the default method reads; the longer has ten times ieee118's history.</summary>
    private static bool Scaling()
    {
        var met = true;
        foreach (var (method, days) in Methods.SelectMany(method => new[] { (method, 36), (method, 142) }))
        {
            var (small, large) = (Size(method, days), Size(method, 10 * days));
            var (time, memory) = (large.Seconds / small.Seconds, large.Megabytes / small.Megabytes);
            Console.WriteLine($"  ten times the history: {time:F1} times the time, {memory:F1} times the memory");
            met &= time <= 12 && memory <= 12;
        }

        return met;
    }

    private static (double Seconds, double Megabytes) Size(string method, int days)
    {
        var area = new SimulatedControlArea { Days = days };
        var request = Requests.Reserve(area.Build(), area.Date, method);
        return Measure($"simulated, {days} days, {method}", Repeats, () => new ReserveStage().Run(request));
    }

    private static (double Seconds, double Megabytes) Measure(string what, int repeats, Action work)
    {
        var (seconds, cpuSeconds, megabytes) = Enumerable.Range(0, repeats).Select(_ =>
        {
            var (bytes, cpu, clock) = (GC.GetTotalAllocatedBytes(precise: true), Environment.CpuUsage.TotalTime, Stopwatch.StartNew());
            work();
            return (clock.Elapsed.TotalSeconds, (Environment.CpuUsage.TotalTime - cpu).TotalSeconds, (GC.GetTotalAllocatedBytes(precise: true) - bytes) / 1e6);
        }).Min();
        Console.WriteLine($"{what}: {seconds:F2} s, {cpuSeconds:F2} s of CPU, {megabytes:F0} MB allocated");
        return (seconds, megabytes);
    }
}
