// CRC-16/XMODEM of a message, a bit at a time. Each word holds two bytes, the first in its high half.

#define SIZE 40
#define POLYNOMIAL 0x1021

unsigned message[SIZE];
unsigned result;

int main(void) {
    unsigned crc = 0;
    for (int i = 0; i < SIZE; i++) {
        crc ^= message[i];
        for (int bit = 0; bit < 16; bit++) {
            if (crc & 0x8000)
                crc = (crc << 1) ^ POLYNOMIAL;
            else
                crc <<= 1;
        }
    }
    result = crc;
    return 0;
}
