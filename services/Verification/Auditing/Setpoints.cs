using Headroom.V1;

namespace Headroom.Verification;

internal static class Setpoints
{
    public static double[] UpReserves(this Setpoint setpoint) => [setpoint.PrimaryUpMw, setpoint.SecondaryUpMw, setpoint.OperatingUpMw];

    public static double[] DownReserves(this Setpoint setpoint) =>
        [setpoint.PrimaryDownMw, setpoint.SecondaryDownMw, setpoint.OperatingDownMw];

    public static double[] Reserves(this Setpoint setpoint) => [.. setpoint.UpReserves(), .. setpoint.DownReserves()];

    /// <summary>The room that each of its reserves takes in a direction, with the user's own products. Those that share take the room of the largest.</summary>
    public static double[] RoomTakenMw(this Setpoint setpoint, PowerSystem system, bool isUp)
    {
        var builtIn = isUp ? setpoint.UpReserves() : setpoint.DownReserves();
        if (setpoint.AwardsMw.Count == 0)
        {
            return builtIn;
        }

        var products = system.Reserves.Where(product => product.Direction == ServiceDirection.Down != isUp).ToList();
        var pools = products.Select(product => product.Id).Append("primary").Select(name => new HashSet<string> { name }).ToList();
        foreach (var product in products.Where(product => product.HasSharesWith))
        {
            var joined = pools.FindAll(pool => pool.Contains(product.Id) || pool.Contains(product.SharesWith));
            pools = [.. pools.Except(joined), [.. joined.SelectMany(pool => pool)]];
        }

        return [.. pools.Select(pool => pool.Max(name => name == "primary" ? builtIn[0] : setpoint.AwardsMw.GetValueOrDefault(name))), .. builtIn[1..]];
    }
}
