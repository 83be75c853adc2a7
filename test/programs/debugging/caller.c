void logs_for_c(void);

int main(void) {
    logs_for_c();
}
