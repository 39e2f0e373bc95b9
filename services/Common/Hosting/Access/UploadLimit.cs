using Microsoft.Extensions.Configuration;

namespace Headroom.Hosting.Web;

/// <summary>The largest request that a service accepts.</summary>
public sealed class UploadLimit(IConfiguration settings)
{
    private readonly int megabytes = settings.WholeNumber("MAX_UPLOAD_MB", 64, 1, 1024);

    public int Bytes => megabytes * 1024 * 1024;

    public string Refusal => $"The upload is over the limit of {megabytes} MB.";
}
