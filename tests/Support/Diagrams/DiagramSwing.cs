using Headroom.V1;

namespace Headroom.TestSupport;

/// <summary>A generator's trip under a schedule with linear response, by Euler's method on every running machine's <see cref="BlockDiagram"/>.</summary>
public static class DiagramSwing
{
    private const double StepS = 0.004;
    private const double DurationS = 120;

    public static double NadirDeviationHz(PowerSystem system, PeriodSchedule period, double loadMw, string tripped)
    {
        var limits = system.Frequency;
        var running = system.Generators.Zip(period.Generators).Where(unit => unit.Second.On).ToList();
        var lossMw = (1 + limits.LossMargin) * running.Single(unit => unit.First.Id == tripped).Second.PowerMw;
        running.RemoveAll(unit => unit.First.Id == tripped);
        var storedMws = running.Sum(unit => unit.First.InertiaS * unit.First.RatingMva);
        var dampingMw = (limits.LoadDamping * loadMw) + running.Sum(unit => unit.First.Damping * unit.First.RatingMva);
        var machines = running.ConvertAll(unit => ExtraMw(unit.First, unit.Second, limits.DeadbandHz / limits.NominalHz));

        var (speed, acceleration, leastSpeed) = (0.0, 0.0, 0.0);
        for (var step = 0; step * StepS < DurationS; step++)
        {
            acceleration = (machines.Sum(extraMw => extraMw(speed, acceleration)) - lossMw - (dampingMw * speed)) / (2 * storedMws);
            speed += StepS * acceleration;
            leastSpeed = Math.Min(leastSpeed, speed);
        }

        return -leastSpeed * limits.NominalHz;
    }

    /// <summary>Each call takes the speed and its rate in per unit, and moves the machine on by one step.</summary>
    private static Func<double, double, double> ExtraMw(Generator unit, Setpoint setpoint, double deadband)
    {
        var (diagram, constants) = (BlockDiagram.Of(unit.Governor.Model), unit.Governor.Constants.ToDictionary());
        var power = setpoint.PowerMw / unit.RatingMva;
        var x = diagram.Start(constants, power);
        var rates = new double[x.Length];
        return (speed, acceleration) =>
        {
            var error = -setpoint.DroopGain * (speed - Math.Clamp(speed, -deadband, deadband));
            var mechanical = diagram.Rates(constants, new Moment(power, error, speed, -2 * unit.InertiaS * acceleration, StepS), x, rates);
            for (var i = 0; i < x.Length; i++)
            {
                x[i] += StepS * rates[i];
            }

            return (mechanical - power) * unit.RatingMva;
        };
    }
}
