using System.Text.Json.Nodes;
using Headroom.Grid.Resources;
using Headroom.V1;

namespace Headroom.Reporting.Files;

internal static class MtdpJson
{
    public static byte[] Render(RunResult result) => new JsonObject
    {
        ["format"] = 1,
        ["method"] = Json.Name(result.Mtdp.Method),
        ["held_out"] = HeldOut(result.Mtdp.HeldOut),
        ["warnings"] = Json.Array(result.Mtdp.Warnings),
        ["planes"] = Json.Array(result.Mtdp.Planes, plane => new JsonObject
        {
            ["intercept_mw"] = Json.Number(plane.InterceptMw),
            ["per_stored_energy"] = Json.Number(plane.PerStoredEnergy),
            ["per_damping"] = Json.Number(plane.PerDamping),
            ["per_response"] = ByResource(result.System, plane.PerResponse),
            ["per_output"] = ByResource(result.System, plane.PerOutput),
        }),
    }.ToBytes();

    public static JsonObject? HeldOut(MtdpError? error) => error is null ? null : new JsonObject
    {
        ["samples"] = error.Samples,
        ["mean_under_estimate"] = Json.Number(error.MeanUnderEstimate, 6),
        ["max_under_estimate"] = Json.Number(error.MaxUnderEstimate, 6),
        ["max_over_estimate"] = Json.Number(error.MaxOverEstimate, 6),
        ["share_over_estimated"] = Json.Number(error.ShareOverEstimated, 6),
    };

    private static JsonObject ByResource(PowerSystem system, IEnumerable<double> slopes) =>
        Json.Object(system.ResourceIds().Zip(slopes, (id, slope) => (id, Json.Number(slope))));
}
