using System.Globalization;
using System.Runtime.InteropServices;
using Headroom.Commitment;
using Headroom.Grid.Cases;
using Headroom.Grid.Frequency;
using Headroom.Grid.Networks;
using Headroom.Grid.Series;
using Headroom.Grid.Times;
using Headroom.Solver;
using Headroom.Solver.Highs;
using Headroom.V1;
using Headroom.Verification;
using NodaTime;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
NativeOutput.Divert();

var folder = args[0];
var source = CaseReader.Read(folder);
var day = CaseDays.Day(source, new LocalDate(2024, 6, 20));
Console.WriteLine($"{source.Name}: {source.System.Generators.Count} units, {day.PublishedPeriods} periods");

var format = new SeriesFormat(new TimeFormat(CaseReader.TimeZone(folder)));
var load = SeriesReader.Read(Path.Combine(folder, "forecast.csv"), "load_mw", format).Samples;
Console.WriteLine($"peak load: {load.Values.Max()} MW");

var flowsMw = new ShiftFactors(source.System.Network).FlowsMw([90, 0, -90]);
Console.WriteLine($"90 MW from bus 1 to bus 3: {string.Join(", ", flowsMw.Select(flow => $"{flow:0}"))}");

var planned = new CommitmentStage().Run(new CommitmentRequest { System = source.System, Day = day, Settings = new() { Gap = 0.0001 } });
var verdict = new VerificationStage().Run(
    new VerificationRequest { System = source.System, Day = day, Schedule = planned.Schedule, ClaimedCost = planned.Cost });
Console.WriteLine($"secure: {verdict.Secure}, at a cost of {verdict.Cost.Total / 1000:0} thousand");

var survivors = Survivors.After(source.System, planned.Schedule.Periods[0], loadMw: 470, trippedId: "A");
var nadirHz = new FrequencySimulator(source.System).NadirDeviationsHz([survivors], [100])[0];
Console.WriteLine($"a loss of 100 MW is survived: {nadirHz is > 0 and < 1}");

var model = new LinearModel();
var (cheap, dear) = (model.Continuous(cost: 2), model.Continuous(cost: 5));
var demand = model.Require((cheap + dear).EqualTo(10));
model.Require(2 * cheap <= 8);
using var relaxation = new HighsSolver().Relax(model);
Console.WriteLine($"marginal cost: {relaxation.Solve(default).Dual(demand):0}");

try
{
    CaseReader.Read(Path.Combine(folder, "absent"));
}
catch (InputException input)
{
    Console.WriteLine($"an absent case is refused: {input.Problems.Count > 0}");
}

// As HiGHS prints its stray line.
if (OperatingSystem.IsLinux())
{
    _ = Puts([.. "a line from native code"u8, 0]);
}

[DllImport("libc", EntryPoint = "puts")]
static extern int Puts(byte[] text);
