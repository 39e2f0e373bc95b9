using Headroom.V1;

namespace Headroom.Grid.Resources;

/// <summary>How a store's charge follows its power. Verification has its own reading of this rule.</summary>
internal static class StorageCharge
{
    /// <summary>What one MWh drawn from the grid adds to the charge.</summary>
    public static double GainPerMwhIn(this Storage storage) => storage.ChargeEfficiency;

    /// <summary>What one MWh given to the grid takes from the charge.</summary>
    public static double LossPerMwhOut(this Storage storage) => 1 / storage.DischargeEfficiency;

    /// <summary>The charge after these periods. Their rounding may leave it a little outside the store's range.</summary>
    public static double ChargeAfterMwh(this Storage storage, IEnumerable<Setpoint> setpoints, double periodHours) =>
        storage.InitialMwh - setpoints.Sum(setpoint => periodHours * storage.DrawnMw(setpoint.PowerMw));

    // Stored days start from a charge that was worked out by this division. Multiplying by the inverse would change its last digits.
    private static double DrawnMw(this Storage storage, double powerMw) => powerMw > 0 ? powerMw / storage.DischargeEfficiency : powerMw * storage.ChargeEfficiency;
}
