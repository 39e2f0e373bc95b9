using Headroom.V1;

namespace Headroom.Commitment.Remedies;

internal static class RemediedRequests
{
    /// <summary>The request that a run would make once the user has followed the remedy.</summary>
    public static CommitmentRequest With(this CommitmentRequest request, Remedy remedy)
    {
        var changed = request.Clone();
        changed.Settings ??= new CommitmentSettings();
        changed.Settings.Droop = remedy.OptimisedDroop ? DroopMode.Optimised : changed.Settings.Droop;
        foreach (var (t, period) in changed.Day.Periods.Index())
        {
            Change(period, changed.Reserve?.Periods[t], remedy);
        }

        if (changed.System.Frequency is { } limits)
        {
            Change(limits, remedy);
        }

        if (changed.System.Network is { } network)
        {
            Change(network, remedy);
        }

        foreach (var (id, finalMwh) in remedy.FinalMwh)
        {
            changed.System.Flexible.First(resource => resource.Id == id).Storage.FinalMwh = finalMwh;
        }

        return changed;
    }

    private static void Change(Period period, PeriodReserve? reserve, Remedy remedy)
    {
        if (remedy.Loads.FirstOrDefault(load => load.Start.Equals(period.Start)) is { } changed)
        {
            // Operating reserve is a share of the load, unless more was sized.
            var scale = period.LoadMw > 0 ? changed.LoadMw / period.LoadMw : 1;
            period.OperatingUpMw = Math.Max(scale * period.OperatingUpMw, reserve?.Operating?.UpMw ?? 0);
            period.OperatingDownMw = Math.Max(scale * period.OperatingDownMw, reserve?.Operating?.DownMw ?? 0);
            period.LoadMw = changed.LoadMw;
        }

        if (remedy.HasOperatingReserveShare)
        {
            period.OperatingUpMw = period.OperatingDownMw = remedy.OperatingReserveShare * period.LoadMw;
        }

        if (remedy.Secondary is { } given && reserve is not null)
        {
            (reserve.UpMw, reserve.DownMw) = (given.UpMw, given.DownMw);
        }
    }

    private static void Change(FrequencyLimits limits, Remedy remedy)
    {
        limits.Response = remedy.SaturatingResponse ? ResponseModel.Saturating : limits.Response;
        limits.MaxRocofHzPerS = Math.Max(limits.MaxRocofHzPerS, remedy.MaxRocofHzPerS);
        limits.MaxNadirDeviationHz = Math.Max(limits.MaxNadirDeviationHz, remedy.MaxNadirDeviationHz);
        limits.MaxSteadyDeviationHz = Math.Max(limits.MaxSteadyDeviationHz, remedy.MaxSteadyDeviationHz);
        limits.MaxShedShare = Math.Max(limits.MaxShedShare, remedy.MaxShedShare);
        if (remedy.HasMaxRiseDeviationHz)
        {
            limits.MaxRiseDeviationHz = remedy.MaxRiseDeviationHz;
        }

        if (remedy.HasMaxSteadyRiseHz)
        {
            limits.MaxSteadyRiseHz = remedy.MaxSteadyRiseHz;
        }
    }

    private static void Change(Network network, Remedy remedy)
    {
        if (remedy.HasLineOutageRatingFactor)
        {
            network.OutageRatingFactor = remedy.LineOutageRatingFactor;
        }

        if (remedy.HasGeneratorOutageRatingFactor)
        {
            network.GeneratorOutageRatingFactor = remedy.GeneratorOutageRatingFactor;
        }

        foreach (var (id, ratingMw) in remedy.RatingMw)
        {
            network.Branches.First(branch => branch.Id == id).RatingMw = ratingMw;
        }

        foreach (var (id, minMw) in remedy.InterfaceMinMw)
        {
            network.Interfaces.First(limits => limits.Id == id).MinMw = minMw;
        }

        foreach (var (id, maxMw) in remedy.InterfaceMaxMw)
        {
            network.Interfaces.First(limits => limits.Id == id).MaxMw = maxMw;
        }
    }
}
