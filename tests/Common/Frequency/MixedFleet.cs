using Headroom.Grid.Frequency;
using Headroom.Grid.Tests.Frequency.Governors;
using Headroom.V1;

namespace Headroom.Grid.Tests.Frequency;

/// <summary>A made-up fleet with every kind of responder, and seeded states of it.</summary>
internal static class MixedFleet
{
    public static FrequencyLimits Limits => new() { NominalHz = 50, MaxNadirDeviationHz = 0.5, MaxSteadyDeviationHz = 0.2, DeadbandHz = 0.015 };

    public static PowerSystem Create(bool withTrigger)
    {
        Governor[] governors =
        [
            SampleGovernors.Tgov1, SampleGovernors.Gast, SampleGovernors.Ieesgo, SampleGovernors.Ieeeg1, SampleGovernors.Hygov, SampleGovernors.Ggov1, null,
        ];
        var system = new PowerSystem
        {
            Frequency = Limits,
            Generators = { Enumerable.Range(0, 21).Select(i => Unit($"G{i}", 200 + (10 * i), governors[i % governors.Length])) },
            Flexible = { new FlexibleResource { Id = "battery", MaxMw = 50, Droop = 0.02, ConverterS = 0.1 } },
            Plants = { new Plant { Id = "wind", CapacityMw = 80, Droop = 0.04, MaxGain = 1, ConverterS = 0.5 } },
        };
        system.Flexible.AddRange(withTrigger ? [Triggered(80, thresholdHz: 0.3, delayS: 0.25, lagS: 0.1)] : []);
        return system;
    }

    public static Generator Unit(string id, double ratingMva, Governor governor) => new()
    {
        Id = id,
        MaxMw = 0.9 * ratingMva,
        RatingMva = ratingMva,
        InertiaS = 5,
        Governor = governor,
        Droop = 0.05,
        GovernorS = 0.2,
        TurbineS = 0.3,
        ReheatS = 8,
        HpFraction = 0.3,
    };

    public static FlexibleResource Triggered(double mw, double thresholdHz, double delayS, double lagS) =>
        new() { Id = "load", MaxMw = mw, ConverterS = lagS, Trigger = new ResponseTrigger { DeviationHz = thresholdHz, DelayS = delayS } };

    public static FleetState Draw(PowerSystem system, int seed, bool rise = false)
    {
        var random = new Random(seed);
        var limits = system.Frequency;
        double Gain() => random.NextDouble() < 0.3 ? 0 : 0.2 + (1.3 * random.NextDouble());
        return new FleetState
        {
            StoredEnergyMws = (0.6 + random.NextDouble()) * system.Generators.Sum(unit => unit.StoredEnergyMws()),
            DampingMwPerHz = 20 + (100 * random.NextDouble()),
            ResponseMwPerHz =
            {
                system.Generators.Select(unit => limits.ResponseMwPerHz(unit, Gain())),
                system.Flexible.Select(resource => limits.ResponseMwPerHz(resource, Gain() / 1.5)),
                system.Plants.Select(plant => limits.ResponseMwPerHz(plant, Gain())),
            },
            OutputMw = { system.Generators.Select(unit => (0.3 + (0.55 * random.NextDouble())) * unit.RatingMva), new double[system.Flexible.Count + system.Plants.Count] },
            Rise = rise,
        };
    }
}
