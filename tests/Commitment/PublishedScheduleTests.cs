using Headroom.Grid.Cases;
using Headroom.Reporting;
using Headroom.V1;
using Headroom.Verification;
using static Headroom.Commitment.Tests.Tiny;

namespace Headroom.Commitment.Tests;

/// <summary>Whatever is published must pass again as a user would check it: from schedule.csv, without the look-ahead.</summary>
[Trait("Speed", "Slow")]
public class PublishedScheduleTests
{
    [Fact]
    public void Every_schedule_of_a_random_case_with_any_options_verifies_from_its_file()
    {
        const int Cases = 60;
        var published = 0;
        for (var seed = 0; seed < Cases; seed++)
        {
            var request = RandomCase(new Random(seed));
            var result = new CommitmentStage().Run(request);
            Assert.True(result.Status != CommitmentStatus.NoSchedule, $"seed {seed}");
            Assert.DoesNotContain(result.Warnings, warning => warning.Contains("proven bound", StringComparison.Ordinal));
            if (result.Schedule is not null)
            {
                var violations = Verify(request, result).Violations.Concat(VerifiedFromFile(request, result).Violations);
                Assert.True(!violations.Any(), $"seed {seed}: {violations.FirstOrDefault()?.Message}");
                published++;
            }
        }

        Assert.InRange(published, Cases / 2, Cases);
    }

    internal static VerificationResult VerifiedFromFile(CommitmentRequest request, CommitmentResult result)
    {
        var run = new RunResult
        {
            System = request.System,
            Day = request.Day,
            Settings = new RunSettings { Commitment = request.Settings },
            Commitment = result,
            Verification = Verify(request, result),
        };
        using var folder = new TempFolder();
        var file = Path.Combine(folder.Path, ResultFiles.Schedule);
        File.WriteAllBytes(file, ResultFiles.Render(run, ResultFiles.Schedule));
        var schedule = ScheduleReader.Read(file, request.System, request.Day);
        Assert.Equal(request.Day.PublishedPeriods, schedule.Periods.Count);
        return new VerificationStage().Run(new VerificationRequest
        {
            System = request.System,
            Day = request.Day,
            Reserve = request.Reserve,
            Schedule = schedule,
            Droop = request.Settings.Droop,
            ClaimedCost = result.Cost,
        });
    }

    private static CommitmentRequest RandomCase(Random random)
    {
        bool Sometimes() => random.Next(3) == 0;

        double[] loadsMw = [.. Enumerable.Range(0, 4).Select(_ => 260 + (100 * random.NextDouble()))];
        var request = Request(Sometimes() ? 30 : 60, loadsMw, [.. Enumerable.Range(0, 5).Select(index => RandomUnit(index, random))])
            .WithSecondary(random.Next(15), random.Next(15))
            .WithAvailable([.. loadsMw.Select(_ => random.Next(8) switch { 0 => 0.0, 1 => 60, _ => 250 })])
            .WithPlant(
                new Plant { Id = "wind", Bus = 2, CapacityMw = 90, Contingency = Sometimes(), Droop = 0.1, MaxGain = Sometimes() ? 1 : 0, ConverterS = 0.1 },
                [.. loadsMw.Select(_ => 90 * random.NextDouble())]);
        var system = request.System;
        request.Day.PublishedPeriods = random.Next(2, 5);
        (request.Settings.Gap, request.Settings.Droop) = (0.03, Sometimes() ? DroopMode.Fixed : DroopMode.Optimised);
        (system.Frequency, system.ReserveUsesRamp) = (Limits, Sometimes());
        (system.Frequency.MaxNadirDeviationHz, system.Frequency.LossMargin) = (1.1, random.Next(2) * 0.1);
        request.Day.Periods.ToList().ForEach(period => period.OperatingUpMw = period.OperatingDownMw = random.Next(2) * 8);
        system.Flexible.Add(new FlexibleResource
        {
            Id = "store",
            Bus = 3,
            MinMw = -50,
            MaxMw = 50,
            Droop = 0.05,
            MaxGain = 1,
            ConverterS = 0.05,
            InertiaS = Sometimes() ? 6 : 0,
            Storage = new Storage
            {
                EnergyMwh = 100,
                InitialMwh = 50,
                FinalMwh = 40,
                ChargeEfficiency = 0.93,
                DischargeEfficiency = 0.91,
                ReserveDurationH = 0.25,
                CycleCostPerMwh = random.Next(3),
            },
        });
        system.Infeeds.AddRange(Sometimes() ? [new Infeed { Id = "import", LossMw = 70 }] : []);
        system.Outfeeds.AddRange(Sometimes() ? [new Infeed { Id = "export", LossMw = 70 }] : []);
        system.ContingencyGroups.AddRange(Sometimes() ? [new ContingencyGroup { Id = "shared", Resources = { "u1", "store" } }] : []);
        if (Sometimes())
        {
            system.SecondaryDeliveryMinutes = 10;
        }

        AddNetwork(request.OnTriangle(random.Next(110, 170)).System.Network, random);
        return request;
    }

    // The last unit and some load stand on a spur.
    private static void AddNetwork(Network network, Random random)
    {
        network.Buses.Add(new Bus { Number = 4, LoadShare = 0.1, ShuntMw = random.Next(2) * 3 });
        network.Buses[2].LoadShare = 0.9;
        network.Branches.Add(new Branch { Id = "2-4", FromBus = 2, ToBus = 4, ReactancePu = 0.1, Tap = 1, RatingMw = 150 });
        network.Branches[0].ShiftDeg = random.Next(2);
        network.Interfaces.Add(new FlowInterface { Id = "north", MaxMw = random.Next(80, 200), Branches = { new InterfaceBranch { Branch = "2-3" } } });
        if (random.Next(2) == 0)
        {
            network.GeneratorOutageRatingFactor = 1.05;
        }

        if (random.Next(3) == 0)
        {
            network.OutageRatingFactor = 2;
        }
    }

    private static Generator RandomUnit(int index, Random random) => Unit($"u{index}", random.Next(5, 20), 250, random.Next(10, 70), unit =>
    {
        unit.Bus = index == 4 ? 4 : 1 + (index % 3);
        unit.CostCurve.ToList().ForEach(point => point.CostPerH += 200);
        (unit.InertiaS, unit.Droop, unit.ReserveCostPerMwh) = (random.Next(4, 8), 0.1 + (0.1 * random.NextDouble()), random.Next(1, 5));
        (unit.ReheatS, unit.HpFraction) = random.Next(3) == 0 ? (7, 0.4) : (0, 0);
        (unit.RampMwPerMin, unit.MinUpH, unit.MinDownH, unit.MustRun) = (1 + (3 * random.NextDouble()), random.Next(3), random.Next(3), random.Next(6) == 0);
        (unit.StartupCost, unit.ShutdownCost) = (random.Next(300), random.Next(2) * 50);
        if (random.Next(2) == 0)
        {
            (unit.InitialH, unit.InitialMw, unit.ShutdownLimitMw) = (random.Next(1, 4), random.Next(30, 90), 60);
        }
    });
}
