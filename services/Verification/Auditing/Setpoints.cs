using Headroom.V1;

namespace Headroom.Verification;

internal static class Setpoints
{
    public static double[] UpReserves(this Setpoint setpoint) => [setpoint.PrimaryUpMw, setpoint.SecondaryUpMw, setpoint.OperatingUpMw];

    public static double[] DownReserves(this Setpoint setpoint) =>
        [setpoint.PrimaryDownMw, setpoint.SecondaryDownMw, setpoint.OperatingDownMw];

    public static double[] Reserves(this Setpoint setpoint) => [.. setpoint.UpReserves(), .. setpoint.DownReserves()];
}
