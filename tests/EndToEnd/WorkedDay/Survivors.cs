using Headroom.V1;

namespace Headroom.EndToEnd.Tests.WorkedDay;

/// <summary>What a trip leaves, at full gain. It works from the manual's equations, and uses none of the product's simulator.</summary>
internal sealed class Survivors(PowerSystem system, double loadMw, params string[] absent)
{
    public const int StepsPerS = 1000;
    public const int DurationS = 20;

    private readonly FrequencyLimits limits = system.Frequency;
    private readonly Generator[] units = [.. system.Generators.Where(unit => !absent.Contains(unit.Id))];
    private readonly FlexibleResource battery = system.Flexible.Single();

    public double StoredEnergyMws => units.Sum(unit => unit.InertiaS * unit.MaxMw);

    public double BatteryMwPerHz => battery.MaxMw / (battery.Droop * limits.NominalHz);

    public double ResponseMwPerHz => units.Sum(MwPerHz) + BatteryMwPerHz;

    public double DampingMwPerHz => limits.LoadDamping * loadMw / limits.NominalHz;

    public double RocofAllowsMw => 2 * StoredEnergyMws * limits.MaxRocofHzPerS / limits.NominalHz;

    public double SteadyAllowsMw =>
        (DampingMwPerHz * limits.MaxSteadyDeviationHz) + ((limits.MaxSteadyDeviationHz - limits.DeadbandHz) * ResponseMwPerHz);

    public double MwPerHz(Generator unit) => unit.MaxMw / (unit.Droop * limits.NominalHz);

    public double RocofHzPerS(double lossMw) => lossMw * limits.NominalHz / (2 * StoredEnergyMws);

    public double SteadyDeviationHz(double lossMw) => (lossMw + (limits.DeadbandHz * ResponseMwPerHz)) / (DampingMwPerHz + ResponseMwPerHz);

    // The nadir is in proportion to the loss but for the deadband, so rescaling converges at once.
    public double NadirAllowsMw() =>
        Enumerable.Range(0, 4).Aggregate(SteadyAllowsMw, (lossMw, _) => lossMw * limits.MaxNadirDeviationHz / DeviationsHz(lossMw).Max());

    /// <summary>Integrates the swing equation by the midpoint rule.</summary>
    public double[] DeviationsHz(double lossMw)
    {
        var state = new double[2 + (3 * units.Length)];
        var deviationsHz = new double[(DurationS * StepsPerS) + 1];
        for (var step = 1; step < deviationsHz.Length; step++)
        {
            var middle = Moved(state, Rates(state, lossMw), 0.5 / StepsPerS);
            state = Moved(state, Rates(middle, lossMw), 1.0 / StepsPerS);
            deviationsHz[step] = state[0];
        }

        return deviationsHz;
    }

    private static double[] Moved(double[] state, double[] rates, double seconds) => [.. state.Zip(rates, (value, rate) => value + (seconds * rate))];

    /// <param name="state">The deviation, the battery's power, and then each unit's governor, turbine and reheater.</param>
    private double[] Rates(double[] state, double lossMw)
    {
        var rates = new double[state.Length];
        var seenHz = Math.Max(state[0] - limits.DeadbandHz, 0);
        var responseMw = state[1];
        rates[1] = ((BatteryMwPerHz * seenHz) - state[1]) / battery.ConverterS;
        foreach (var (index, unit) in units.Index())
        {
            var (governor, turbine, reheater) = (2 + (3 * index), 3 + (3 * index), 4 + (3 * index));
            var promptShare = unit.ReheatS > 0 ? unit.HpFraction : 1;
            rates[governor] = ((MwPerHz(unit) * seenHz) - state[governor]) / unit.GovernorS;
            rates[turbine] = (state[governor] - state[turbine]) / unit.TurbineS;
            rates[reheater] = unit.ReheatS > 0 ? (state[turbine] - state[reheater]) / unit.ReheatS : 0;
            responseMw += (promptShare * state[turbine]) + ((1 - promptShare) * state[reheater]);
        }

        rates[0] = (lossMw - (DampingMwPerHz * state[0]) - responseMw) * limits.NominalHz / (2 * StoredEnergyMws);
        return rates;
    }
}
