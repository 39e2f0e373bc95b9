using System.Net;
using System.Net.Sockets;

namespace Headroom.EndToEnd.Tests.Infra;

/// <summary>A loopback port that is held and refuses every connection: a server that is down.</summary>
internal sealed class ClosedPort : IDisposable
{
    private readonly Socket socket = new(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);

    public ClosedPort()
    {
        socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        Address = socket.LocalEndPoint.ToString();
    }

    /// <summary>Host and port.</summary>
    public string Address { get; }

    public void Dispose() => socket.Dispose();
}
