using Headroom.Grid.Frequency;
using Headroom.Grid.Resources;
using Headroom.V1;

namespace Headroom.Verification.Resources;

/// <summary>The rules that several kinds of resource share.</summary>
internal static class SetpointRules
{
    public static readonly Rule Top = new("max_output", "output plus upward reserves");
    public static readonly Rule Bottom = new("min_output", "output less downward reserves");

    private static readonly Rule Gain = new("droop_gain", "the droop gain", "");
    private static readonly Rule VirtualInertia = new("virtual_inertia", "virtual inertia", "MW·s");
    private static readonly Rule ResponseCap = new("max_response", "primary reserve");
    private static readonly Rule PrimaryUp = new("primary_up", "upward primary reserve");
    private static readonly Rule PrimaryDown = new("primary_down", "downward primary reserve");

    /// <summary>Output and reserves fit in what the resource has (31)-(32).</summary>
    public static void CheckRange(this Subject at, Setpoint setpoint, (Rule Rule, double Mw) least, (Rule Rule, double Mw) most)
    {
        var (up, down) = (setpoint.RoomTakenMw(at.System, isUp: true), setpoint.RoomTakenMw(at.System, isUp: false));
        at.AtMost(most.Rule, setpoint.PowerMw + up.Sum(), most.Mw, Tolerance.OfSum([setpoint.PowerMw, .. up]));
        at.AtLeast(least.Rule, setpoint.PowerMw - down.Sum(), least.Mw, Tolerance.OfSum([setpoint.PowerMw, .. down]));
    }

    /// <summary>A droop gain is 0 or within its range (6)-(7).</summary>
    public static void CheckGain(this Subject at, Setpoint setpoint, double least, double most, DroopMode droop)
    {
        if (setpoint.DroopGain <= 0 || !setpoint.On || most <= 0)
        {
            at.Exactly(Gain, setpoint.DroopGain, 0, 0);
        }
        else if (droop == DroopMode.Fixed)
        {
            at.Exactly(Gain, setpoint.DroopGain, 1, Tolerance.Gain);
        }
        else
        {
            at.AtLeast(Gain, setpoint.DroopGain, least, Tolerance.Gain);
            at.AtMost(Gain, setpoint.DroopGain, most, Tolerance.Gain);
        }
    }

    public static void CheckNoVirtualInertia(this Subject at, Setpoint setpoint) => at.Exactly(VirtualInertia, setpoint.VirtualInertiaMws, 0, 0);

    public static void CheckVirtualInertia(this Subject at, Setpoint setpoint, double offeredMws)
    {
        at.AtLeast(VirtualInertia, setpoint.VirtualInertiaMws, 0, 0);
        at.AtMost(VirtualInertia, setpoint.VirtualInertiaMws, setpoint.On ? offeredMws : 0);
    }

    /// <summary>A resource may state the most primary reserve that it can hold.</summary>
    public static void CheckResponseCap(this Subject at, Setpoint setpoint, double mostMw) =>
        at.AtMost(ResponseCap, Math.Max(setpoint.PrimaryUpMw, setpoint.PrimaryDownMw), mostMw);

    /// <summary>Primary reserve backs the whole droop response at the limit on each side, unless response saturates.</summary>
    public static void CheckDroopReserve(this Subject at, FrequencyLimits limits, Setpoint setpoint, double mwPerHzPerGain)
    {
        var backedMwPerHz = limits.Saturates() ? 0 : mwPerHzPerGain;
        at.CheckPrimaryReserve(limits, setpoint, backedMwPerHz * limits.PeakLimitHz(isRise: false), backedMwPerHz * limits.PeakLimitHz(isRise: true));
    }

    /// <summary>Primary reserve backs this much for each unit of gain, and the virtual inertia at the RoCoF limit.</summary>
    public static void CheckPrimaryReserve(this Subject at, FrequencyLimits limits, Setpoint setpoint, double upMwPerGain, double downMwPerGain)
    {
        var mwPerMws = limits.InertialMw(storedEnergyMws: 1);
        Check(PrimaryUp, setpoint.PrimaryUpMw, upMwPerGain);
        Check(PrimaryDown, setpoint.PrimaryDownMw, downMwPerGain);

        void Check(Rule rule, double heldMw, double mwPerGain)
        {
            var neededMw = (setpoint.DroopGain * mwPerGain) + (setpoint.VirtualInertiaMws * mwPerMws);
            if (neededMw > 0)
            {
                at.AtLeast(rule, heldMw, neededMw, Tolerance.Mw + (Tolerance.Gain * mwPerGain) + (setpoint.VirtualInertiaMws > 0 ? Tolerance.Mw * mwPerMws : 0));
            }
        }
    }
}
